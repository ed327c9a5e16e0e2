package progress

import (
	"io"
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestQuickWorkShowsNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		line := start(&screen, "Reading")
		time.Sleep(delay - time.Millisecond)
		line.Stop()
		if screen.Len() > 0 {
			t.Errorf("showed %q", screen.String())
		}
	})
}

func TestLongWorkIsShownAndWiped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		line := start(&screen, "Reading")
		time.Sleep(delay + refresh/2)
		line.Set("Done")
		time.Sleep(refresh)
		line.Stop()
		line.Stop()
		if want := "\rReading... 1 s\rDone... 1 s   \r              \r"; screen.String() != want {
			t.Errorf("showed %q, want %q", screen.String(), want)
		}
	})
}

func TestAPipeGetsNothing(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	synctest.Test(t, func(*testing.T) {
		line := Start(w, "Reading")
		time.Sleep(3 * delay)
		line.Stop()
	})
	_ = w.Close()
	if got, _ := io.ReadAll(r); len(got) > 0 {
		t.Errorf("piped %q", got)
	}
}
