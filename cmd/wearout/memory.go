package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"sync"
	"sync/atomic"

	"wearout/models"
)

// Garbage is collected as the memory in use nears a limit, and seldom before. The first limits
// keep a plain 100,000 rows under 100 MB, and a plain million well under 500 MB.
var firstLimits = []float64{78e6, 160e6, 240e6, 400e6}

const (
	// Where work fills so much of the limit that the collector would seldom rest, the limit takes
	// a step up. It never comes down: memory given back is slow to get again.
	firstCrowded, crowded, memoryStep = 0.6, 0.85, 1.55
	// So does one of the first that the work has used so many times over.
	turnover = 3
	// garbagePercent is how much garbage may build up below the limit, beside the memory that is live.
	garbagePercent = 400
)

var limitMemory = sync.OnceFunc(func() {
	if os.Getenv("GOMEMLIMIT") == "" && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(garbagePercent)
		followHeap(firstLimits[0])
	}
})

// leastStep indexes the first limit that suits the study. Under a lower one, a long run would
// collect twice as often.
var leastStep atomic.Int32

func expectWork(study *models.Study) {
	const manyClasses = 50
	switch {
	case len(study.Classes) >= manyClasses:
		leastStep.Store(2)
	case slices.ContainsFunc(study.Classes, func(c models.Class) bool { return c.Register != nil }):
		leastStep.Store(1)
	}
}

// followHeap sets the limit now, and again after each collection.
func followHeap(limit float64) {
	heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(heap)
	limit = nextLimit(max(limit, firstLimits[leastStep.Load()]), float64(heap[0].Value.Uint64()), float64(heap[1].Value.Uint64()))
	debug.SetMemoryLimit(int64(limit))
	runtime.AddCleanup(new(*int), followHeap, limit)
}

func nextLimit(limit, live, allocated float64) float64 {
	next := slices.Index(firstLimits, limit) + 1
	switch isFirst := next > 0 && next < len(firstLimits); {
	case isFirst && (live > firstCrowded*limit || allocated > turnover*limit):
		return nextLimit(firstLimits[next], live, allocated)
	case live > crowded*limit:
		return limit * memoryStep
	}
	return limit
}
