package main

import (
	"crypto/sha256"
	"encoding/json"
	"flag"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wearout/models"
)

const (
	root = "../.."
	// asProgram makes the test binary act as wearout, for tests that need a process.
	asProgram = "WEAROUT_TEST_AS_PROGRAM"
)

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

type outcome struct {
	code           int
	stdout, stderr string
}

func wearout(t testing.TB, args ...string) outcome {
	var stdout, stderr strings.Builder
	code := run(t.Context(), args, &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

// expect checks the exit status, and that the output holds each phrase, however
// its lines are broken.
func (o outcome) expect(t testing.TB, code int, phrases ...string) outcome {
	t.Helper()
	printed := o.stdout + o.stderr
	if o.code != code || strings.Contains(printed, "fault of its own") {
		t.Fatalf("exit status %d, want %d:\n%s", o.code, code, printed)
	}
	unbroken := strings.Join(strings.Fields(printed), " ")
	for _, phrase := range phrases {
		if !strings.Contains(unbroken, phrase) {
			t.Errorf("%q is not in:\n%s", phrase, printed)
		}
	}
	return o
}

// resultsOf runs a report into a folder of its own, unless args name one.
func resultsOf(t *testing.T, args ...string) *models.Results {
	t.Helper()
	printed := wearout(t, slices.Concat([]string{"report", "--json", "--out", t.TempDir()}, args)...).expect(t, 0).stdout
	var results models.Results
	must(t, json.Unmarshal([]byte(printed), &results))
	return &results
}

// program returns wearout as a process that has not been started.
func program(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	process := exec.CommandContext(t.Context(), self, args...)
	process.Env = append(os.Environ(), asProgram+"=1")
	return process
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func sample(name string) string { return filepath.Join(root, "samples", name) }

func contentOf(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(content)
}

// save writes a file and returns its path.
func save(t *testing.T, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(content), 0o666))
	return path
}

// listing holds the hash of each file under a folder.
type listing map[string][sha256.Size]byte

func listFiles(t *testing.T, folder string) listing {
	t.Helper()
	files := listing{}
	must(t, fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = sha256.Sum256([]byte(contentOf(t, folder, name)))
		}
		return err
	}))
	return files
}

// expectIn checks that the folder holds these files unchanged, those added, and no more.
func (l listing) expectIn(t *testing.T, folder string, added ...string) {
	t.Helper()
	now := listFiles(t, folder)
	want := slices.Sorted(slices.Values(slices.AppendSeq(added, maps.Keys(l))))
	if got := slices.Sorted(maps.Keys(now)); !slices.Equal(got, want) {
		t.Fatalf("the folder holds %q, want %q", got, want)
	}
	for name, hash := range l {
		if now[name] != hash {
			t.Errorf("%s has changed", name)
		}
	}
}

// BenchmarkReport is for profiling. Files after -args replace the sample.
func BenchmarkReport(b *testing.B) {
	files := flag.Args()
	if len(files) == 0 {
		files = []string{sample("pole-switches.xlsx")}
	}
	args := append([]string{"report", "--out", b.TempDir()}, files...)
	b.ReportAllocs()
	for b.Loop() {
		wearout(b, args...).expect(b, 0)
	}
}
