package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

const (
	// firstMemoryLimit is where the collector stops letting the heap double, which keeps a
	// plain million rows well under 500 MB.
	firstMemoryLimit = 400e6
	// Where work fills this share of the limit the collector would never rest, so the limit
	// takes a step up. It never comes down: memory given back is slow to get again.
	crowded, memoryStep = 0.85, 1.55
)

var limitMemory = sync.OnceFunc(func() {
	if os.Getenv("GOMEMLIMIT") == "" {
		followHeap(firstMemoryLimit)
	}
})

// followHeap sets the limit now, and again after each collection.
func followHeap(limit float64) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	if metrics.Read(live); float64(live[0].Value.Uint64()) > crowded*limit {
		limit *= memoryStep
	}
	debug.SetMemoryLimit(int64(limit))
	runtime.AddCleanup(new(*int), followHeap, limit)
}
