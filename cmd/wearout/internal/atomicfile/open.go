package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

// OpenElsewhere is the error for a file that another program holds.
type OpenElsewhere struct {
	// LockFile is set where a lock file is the only evidence.
	LockFile string
}

func (*OpenElsewhere) Error() string { return "open in another program" }

// CheckWritable returns an *Error if a file at the path may not be replaced.
func CheckWritable(path string) error {
	err := patiently(func() error {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err == nil {
			_ = file.Close()
		}
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return &Error{path, asOpenElsewhere(err)}
	}
	if runtime.GOOS == "windows" {
		return nil
	}
	// Elsewhere an open file can be replaced, but its next save would undo that.
	folder, name := filepath.Split(path)
	for _, lock := range []string{"~$" + name, ".~lock." + name + "#"} {
		if _, err := os.Lstat(folder + lock); err == nil {
			return &Error{path, &OpenElsewhere{folder + lock}}
		}
	}
	return nil
}

// CheckFolder returns an *Error if no file can be made beside the path.
func CheckFolder(path string) error {
	probe := temporaryIn(filepath.Dir(path))
	file, err := os.OpenFile(probe, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return &Error{path, err}
	}
	_ = file.Close()
	_ = patiently(func() error { return os.Remove(probe) })
	return nil
}

// InUse reports whether the system refused a file because another program holds it.
func InUse(err error) bool {
	errno, _ := errors.AsType[syscall.Errno](err)
	if runtime.GOOS == "windows" {
		const sharingViolation, lockViolation, mappedFile = 32, 33, 1224
		return errno == sharingViolation || errno == lockViolation || errno == mappedFile
	}
	return errno == syscall.EBUSY || errno == syscall.ETXTBSY
}

// isHeld adds to InUse that Windows answers "access denied" to a rename over a file
// that is being read.
func isHeld(err error) bool {
	_, renaming := errors.AsType[*os.LinkError](err)
	return InUse(err) || renaming && runtime.GOOS == "windows" && errors.Is(err, fs.ErrPermission)
}

func asOpenElsewhere(err error) error {
	if isHeld(err) {
		return &OpenElsewhere{}
	}
	return err
}

// pause is a variable so that a test need not wait.
var pause = time.Sleep

// patiently tries again for about two seconds while another program holds the file,
// as a virus scanner or an indexer does with one that has just been written.
func patiently(try func() error) error {
	err := try()
	for wait := 2 * time.Millisecond; isHeld(err) && wait < 2*time.Second; wait *= 2 {
		pause(wait)
		err = try()
	}
	return err
}
