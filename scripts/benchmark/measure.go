//go:build unix

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// usage is what a whole process took.
type usage struct {
	wall, cpu time.Duration
	megabytes float64
}

func (u usage) cells() string {
	return fmt.Sprintf("%.2f s | %.2f s | %.0f MB", u.wall.Seconds(), u.cpu.Seconds(), u.megabytes)
}

// measure runs a command several times. It returns the median times, the
// greatest peak of memory, and what the command printed.
func measure(runs int, command ...string) (total usage, printed []byte, err error) {
	var walls, cpus []time.Duration
	for range runs {
		var stderr bytes.Buffer
		process := exec.Command(command[0], command[1:]...)
		process.Stderr = &stderr
		began := time.Now()
		if printed, err = process.Output(); err != nil {
			return total, nil, fmt.Errorf("%v: %w\n%s", command, err, &stderr)
		}
		state := process.ProcessState
		walls, cpus = append(walls, time.Since(began)), append(cpus, state.UserTime()+state.SystemTime())
		peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
		if runtime.GOOS != "darwin" { // which alone counts bytes
			peak *= 1024
		}
		total.megabytes = max(total.megabytes, peak/1e6)
	}
	total.wall, total.cpu = median(walls), median(cpus)
	return total, printed, nil
}

func median[T cmp.Ordered](values []T) T {
	slices.Sort(values)
	return values[len(values)/2]
}

func machine() string {
	text := fmt.Sprintf("%d cores, %s/%s", runtime.NumCPU(), runtime.GOOS, runtime.GOARCH)
	processors, _ := os.ReadFile("/proc/cpuinfo")
	if model := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(processors); model != nil {
		text = fmt.Sprintf("%s, %s", model[1], text)
	}
	return text
}
