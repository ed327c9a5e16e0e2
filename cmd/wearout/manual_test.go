//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var shBlock = regexp.MustCompile("(?ms)^ *```sh\n(.*?)^ *```")

// goStandIn spares a build for each "go run", and keeps "go test" from running
// this test again.
const goStandIn = `
go() {
  case "$1 $2" in
  "run ./cmd/wearout") shift 2; wearout "$@" ;;
  "test "*) ;;
  *) echo "a block that cannot run as a test must be marked bash, not sh" >&2; return 1 ;;
  esac
}
`

// Each page's sh blocks run in order, in a fresh folder that holds the samples.
func TestTheManualsCommandsRun(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("bash is not installed")
	}
	self, bin := program(t), t.TempDir()
	must(t, os.Symlink(self.Path, filepath.Join(bin, "wearout")))
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	must(t, err)
	front, err := filepath.Glob(filepath.Join(root, "*.md"))
	must(t, err)
	ran := 0
	for _, page := range slices.Concat(front, pages) {
		var script strings.Builder
		for _, block := range shBlock.FindAllStringSubmatch(contentOf(t, page), -1) {
			script.WriteString(block[1])
		}
		if script.Len() == 0 {
			continue
		}
		ran++
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			shell := exec.CommandContext(t.Context(), "bash", "-euo", "pipefail", "-c", goStandIn+"set -x\n"+script.String())
			shell.Dir = t.TempDir()
			shell.Env = slices.Concat(self.Env, []string{"PATH=" + bin + ":" + os.Getenv("PATH")})
			must(t, os.CopyFS(filepath.Join(shell.Dir, "samples"), os.DirFS(sample(""))))
			if printed, err := shell.CombinedOutput(); err != nil {
				t.Errorf("%v:\n%s", err, printed)
			}
		})
	}
	if ran == 0 {
		t.Error("no page has an sh block")
	}
}
