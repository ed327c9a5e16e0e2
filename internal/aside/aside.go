// Package aside does a piece of work on another core while its caller goes on.
package aside

import (
	"fmt"
	"runtime/debug"
	"sync"
)

// Do starts some work, and returns a way to wait for its result. A panic in the work comes
// out there, where it can be recovered from like any other.
func Do[T any](work func() T) (wait func() T) {
	var (
		result  T
		fault   string
		running sync.WaitGroup
	)
	running.Go(func() {
		defer func() {
			if cause := recover(); cause != nil {
				fault = fmt.Sprintf("%v\n%s", cause, debug.Stack())
			}
		}()
		result = work()
	})
	return func() T {
		if running.Wait(); fault != "" {
			panic(fault)
		}
		return result
	}
}

// If is Do where the work is long enough to repay waking a core. Otherwise it does the work at once.
func If[T any](isLong bool, work func() T) (wait func() T) {
	if isLong {
		return Do(work)
	}
	result := work()
	return func() T { return result }
}
