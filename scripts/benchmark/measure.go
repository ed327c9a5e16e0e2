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
	// printed is what the last run printed.
	printed []byte
}

func (u usage) cells() string {
	return fmt.Sprintf("%.2f s | %.2f s | %.0f MB", u.wall.Seconds(), u.cpu.Seconds(), u.megabytes)
}

// measure runs some commands in turn, several times, so that a busy spell slows all alike.
// For each it returns the median times and the greatest peak of memory.
func measure(runs int, commands ...[]string) ([]usage, error) {
	totals := make([]usage, len(commands))
	walls, cpus := make([][]time.Duration, len(commands)), make([][]time.Duration, len(commands))
	for range runs {
		for i, command := range commands {
			one, err := measureOnce(command)
			if err != nil {
				return nil, err
			}
			walls[i], cpus[i] = append(walls[i], one.wall), append(cpus[i], one.cpu)
			totals[i] = usage{median(walls[i]), median(cpus[i]), max(totals[i].megabytes, one.megabytes), one.printed}
		}
	}
	return totals, nil
}

func measureOnce(command []string) (usage, error) {
	var stderr bytes.Buffer
	process := exec.Command(command[0], command[1:]...)
	process.Stderr = &stderr
	began := time.Now()
	printed, err := process.Output()
	if err != nil {
		return usage{}, fmt.Errorf("%v: %w\n%s", command, err, &stderr)
	}
	wall, state := time.Since(began), process.ProcessState
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" { // which alone counts bytes
		peak *= 1024
	}
	return usage{wall, state.UserTime() + state.SystemTime(), peak / 1e6, printed}, nil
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
