package reader

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"syscall"

	"wearout/reader/internal/grid"
)

var (
	errFolder   = errors.New("it is a folder")
	errTooLarge = errors.New("it is too large")
)

func load(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errFolder
	case info.Size() > grid.MaxFileBytes:
		return nil, errTooLarge
	case !info.Mode().IsRegular():
		return io.ReadAll(io.LimitReader(f, grid.MaxFileBytes+1))
	}
	data := make([]byte, info.Size())
	_, err = io.ReadFull(f, data)
	return data, err
}

func explainLoad(path string, err error) (found, remedy string) {
	const invalidName = syscall.Errno(123) // on Windows
	isMissing := errors.Is(err, fs.ErrNotExist) || runtime.GOOS == "windows" && errors.Is(err, invalidName)
	switch {
	case isMissing && strings.ContainsAny(strings.TrimPrefix(path, `\\?\`), "*?"):
		return "No file has a name like this.", "Check its folder and ending."
	case isMissing:
		return "There is no such file.", "Check its name and folder. Put a name with spaces in quotation marks."
	case errors.Is(err, errFolder):
		return "This is a folder, not a file.",
			`Name the files in it, or use "wearout inbox" to report on each workbook in a folder.`
	case errors.Is(err, errTooLarge):
		return fmt.Sprintf("The file is larger than the limit of %d MB.", grid.MaxFileBytes>>20),
			"Delete the sheets and columns that are not needed."
	case errors.Is(err, fs.ErrPermission):
		return "You are not allowed to read this file.", "Ask its owner for access, or work on a copy."
	}
	if inPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = inPath.Err
	}
	return "The file cannot be read: " + err.Error() + ".",
		"Close it in other programs, let any copying finish, and try again."
}
