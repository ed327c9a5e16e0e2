package aside

import (
	"fmt"
	"strings"
	"testing"
)

func TestTheWorkRunsBesideItsCaller(t *testing.T) {
	given := make(chan int)
	wait := Do(func() int { return 2 * <-given })
	given <- 21
	if first, again := wait(), wait(); first != 42 || again != 42 {
		t.Errorf("got %d and %d, want 42 both times", first, again)
	}
}

func TestAPanicComesOutInTheCaller(t *testing.T) {
	wait := Do(func() int { panic("no such row") })
	defer func() {
		if fault := fmt.Sprint(recover()); !strings.HasPrefix(fault, "no such row") || !strings.Contains(fault, "aside_test.go") {
			t.Errorf("recovered %q", fault)
		}
	}()
	wait()
}
