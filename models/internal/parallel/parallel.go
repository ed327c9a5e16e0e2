// Package parallel shares a study's classes among the cores.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
)

// Map takes a step for each of some named classes, until one panics or the context is done.
func Map[T any](ctx context.Context, names []string, step func(class int) T) ([]T, error) {
	values := make([]T, len(names))
	running, stopped := errgroup.WithContext(ctx)
	running.SetLimit(runtime.GOMAXPROCS(0))
	for i, name := range names {
		running.Go(func() (err error) {
			// The caller cannot recover from a panic on another goroutine.
			defer func() {
				if fault := recover(); fault != nil {
					err = fmt.Errorf("solving %q: %v\n%s", name, fault, debug.Stack())
				}
			}()
			if stopped.Err() != nil {
				return ctx.Err()
			}
			values[i] = step(i)
			return nil
		})
	}
	return values, running.Wait()
}
