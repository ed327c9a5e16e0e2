package inbox

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"wearout/cmd/wearout/internal/atomicfile"
)

const errorHeading = "wearout could not report on "

func (in *Inbox) errorPath(e entry) string { return filepath.Join(in.Folder, e.Name+"-error.txt") }

// fail writes a study's error file. A fault of the study's own is final
// until it changes; one of the disk or of an open file is tried again.
func (in *Inbox) fail(ctx context.Context, s *study, ledger *ledger, e entry, cause error) {
	next := "Mend the workbook and save it in this folder again; this file then goes away.\n" +
		"To have it tried again as it is, delete this file."
	if s.isFolder {
		next = "Mend the files in that folder; this file then goes away. To have them tried again\n" +
			"as they are, delete this file. If the folder is no study, start its name with ~."
	}
	_, reading := errors.AsType[*fs.PathError](cause)
	_, writing := errors.AsType[*atomicfile.Error](cause)
	_, typed := errors.AsType[ResultsError](cause)
	if reading || writing || typed {
		e.SHA256, next = "", "It will be tried again."
		s.retryAt = time.Now().Add(retryEvery)
	}
	name, path, reason := filepath.Base(s.path), in.errorPath(e), in.Explain(cause)
	text := fmt.Appendf(nil, "%s%s.\nAny results under its name are from an earlier run.\n\n%s\n\n%s\n", errorHeading,
		name, reason, next)
	if err := ledger.commit(ctx, s.path, e, atomicfile.Holding(path, text)); err != nil {
		s.retryAt = time.Now().Add(retryEvery)
		in.mention(s, "no report, and no error file could be written.\n"+reason)
		return
	}
	in.mention(s, "no report; see "+path)
}

func removeErrorFile(path string) {
	if text, err := os.ReadFile(path); err == nil && bytes.HasPrefix(text, []byte(errorHeading)) {
		_ = os.Remove(path)
	}
}
