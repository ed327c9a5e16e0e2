package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
)

// OpenElsewhere is the error for a file that another program holds.
type OpenElsewhere struct {
	// LockFile is set where a lock file is the only evidence.
	LockFile string
}

func (*OpenElsewhere) Error() string { return "open in another program" }

// CheckWritable returns an *Error if a file at the path may not be replaced.
func CheckWritable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return &Error{path, asOpenElsewhere(err)}
	}
	_ = file.Close()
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

// InUse reports whether the system refused a file because another program holds it.
func InUse(err error) bool {
	errno, _ := errors.AsType[syscall.Errno](err)
	if runtime.GOOS == "windows" {
		const sharingViolation, lockViolation, mappedFile = 32, 33, 1224
		return errno == sharingViolation || errno == lockViolation || errno == mappedFile
	}
	return errno == syscall.EBUSY || errno == syscall.ETXTBSY
}

func asOpenElsewhere(err error) error {
	// Windows answers "access denied" to a rename over a file that is being read.
	_, renaming := errors.AsType[*os.LinkError](err)
	if InUse(err) || renaming && runtime.GOOS == "windows" && errors.Is(err, fs.ErrPermission) {
		return &OpenElsewhere{}
	}
	return err
}
