package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

const (
	// softMemoryLimit is where the collector stops letting the heap double, which keeps a
	// plain million rows well under 500 MB.
	softMemoryLimit = 400e6
	// Work that needs more keeps this much headroom, or the collector would never rest.
	headroom = 1.25
)

var limitMemory = sync.OnceFunc(func() {
	if os.Getenv("GOMEMLIMIT") == "" {
		followHeap(struct{}{})
	}
})

// followHeap sets the limit now, and again after each collection.
func followHeap(struct{}) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetMemoryLimit(int64(max(softMemoryLimit, headroom*float64(live[0].Value.Uint64()))))
	runtime.AddCleanup(new(*int), followHeap, struct{}{})
}
