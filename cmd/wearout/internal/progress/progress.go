// Package progress shows a terminal what long work is doing.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"
)

const (
	delay   = time.Second
	refresh = 200 * time.Millisecond
)

// Line is one line of status, redrawn in place.
type Line struct {
	step atomic.Pointer[string]
	stop func()
}

// Start shows the step on w once a second has passed, if w is a terminal.
func Start(w io.Writer, step string) *Line {
	if file, ok := w.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return &Line{stop: func() {}}
	}
	return start(w, step)
}

func start(w io.Writer, step string) *Line {
	stopped := make(chan struct{})
	var drawing sync.WaitGroup
	line := &Line{stop: sync.OnceFunc(func() {
		close(stopped)
		drawing.Wait()
	})}
	line.Set(step)
	drawing.Go(func() { line.draw(w, stopped) })
	return line
}

// Set changes the step, which must be short enough not to wrap.
func (l *Line) Set(step string) { l.step.Store(&step) }

// Stop wipes the line. It may be called more than once.
func (l *Line) Stop() { l.stop() }

// draw uses no escape codes, which older Windows consoles would print.
func (l *Line) draw(w io.Writer, stopped <-chan struct{}) {
	began, width := time.Now(), 0
	for wait := delay; ; wait = refresh {
		select {
		case <-stopped:
			if width > 0 {
				fmt.Fprintf(w, "\r%s\r", strings.Repeat(" ", width))
			}
			return
		case <-time.After(wait):
			text := fmt.Sprintf("%s... %d s", *l.step.Load(), int(time.Since(began).Seconds()))
			width = max(width, len(text))
			fmt.Fprintf(w, "\r%-*s", width, text)
		}
	}
}
