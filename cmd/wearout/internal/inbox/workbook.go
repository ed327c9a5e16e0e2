package inbox

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"wearout/cmd/wearout/internal/atomicfile"
)

const (
	// settleTime is how long a file must be seen to stand still.
	settleTime = 2 * time.Second
	// stallTime is how long half a workbook is waited for, before it is an error.
	stallTime = 5 * time.Minute
)

// endings includes .xlsb, which cannot be read, and whose owner should be told so.
var endings = []string{".xlsx", ".xlsm", ".csv", ".xls", ".xlsb", ".ods"}

func isWorkbook(name string) bool {
	return slices.Contains(endings, strings.ToLower(filepath.Ext(name)))
}

// workbook is one version of a file in the folder.
type workbook struct {
	path string
	info fs.FileInfo
	// listed is when this version was first seen.
	listed   time.Time
	isOutput bool
	hash     string
}

func (w *workbook) isVersion(info fs.FileInfo) bool {
	return info.Size() == w.info.Size() && info.ModTime().Equal(w.info.ModTime())
}

func (w *workbook) hasChanged() bool {
	info, err := os.Stat(w.path)
	return err != nil || !w.isVersion(info)
}

func (w *workbook) contentHash() (string, error) {
	if w.hash != "" {
		return w.hash, nil
	}
	file, err := os.Open(w.path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	sum := sha256.New()
	if _, err := io.Copy(sum, file); err != nil {
		return "", err
	}
	w.hash = hex.EncodeToString(sum.Sum(nil))
	return w.hash, nil
}

// isArriving reports whether the file is growing, is held by the program that
// writes it, or is the recent first part of a workbook.
func (w *workbook) isArriving() bool {
	if w.hasChanged() {
		return true
	}
	file, err := os.Open(w.path)
	if err != nil {
		return atomicfile.InUse(err)
	}
	defer file.Close()
	if time.Since(w.info.ModTime()).Abs() > stallTime {
		return false
	}
	start := make([]byte, 4)
	n, _ := io.ReadFull(file, start)
	// Some tools set the whole length aside as zeros before they copy.
	if !bytes.HasPrefix([]byte("PK\x03\x04"), start[:n]) && !bytes.Equal(start, make([]byte, 4)) {
		return false
	}
	// A zip file's index comes last.
	_, err = zip.NewReader(file, w.info.Size())
	return err != nil
}
