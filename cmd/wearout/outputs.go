package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"wearout/cmd/wearout/internal/atomicfile"
	"wearout/models"
	"wearout/reader"
	"wearout/report"
)

// outputs is where a report goes.
type outputs struct {
	// units is empty unless it was asked for. The monthly report is not always written.
	workbook, memo, month, units string
	// avoided is the user's own file that has the usual name, if any.
	avoided string
	// passedOver holds the results, if there are any, that would have been replaced but for that.
	passedOver []string
	// remarks are about the user's own workbook, once it has been written.
	remarks []string
	// before is the workbook that was there, or nil.
	before fs.FileInfo
}

// replaced returns the path of the results that are there now, if any, and notes their version.
func (o *outputs) replaced() string {
	if !holdsSomething(o.workbook) {
		return ""
	}
	o.before, _ = os.Stat(o.workbook)
	return o.workbook
}

// checkUnchanged keeps what someone types into the results during a run from being lost.
func (o *outputs) checkUnchanged() error {
	now, err := os.Stat(o.workbook)
	if err == nil && o.before != nil && (now.Size() != o.before.Size() || !now.ModTime().Equal(o.before.ModTime())) {
		return &atomicfile.Error{Path: o.workbook, Err: &atomicfile.OpenElsewhere{}}
	}
	return nil
}

// tell says what the results themselves do not.
func (o *outputs) tell(w io.Writer) {
	if o.avoided != "" {
		fmt.Fprintf(w, "%s is an input or was not recognised as an earlier output, so it is kept and the new files "+
			"are numbered.\n", o.avoided)
	}
	for _, remark := range o.remarks {
		fmt.Fprintln(w, printable(wrap(remark, "")))
	}
}

func stem(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

// chooseOutputs returns NAME-results, NAME-memo and NAME-month in the folder. It numbers
// them where they would replace an input, or a file not known to be ours.
func chooseOutputs(ctx context.Context, folder, name string, originals models.Originals, inputs []string) *outputs {
	ending := ".xlsx"
	if originals.Macros {
		ending = ".xlsm"
	}
	isInput := func(path string) bool { return indexOfFile(inputs, path) >= 0 }
	isTaken := func(pdf string) bool { return isInput(pdf) || holdsSomething(pdf) && !isMemo(ctx, pdf) }
	out := &outputs{}
	for n, number := 1, ""; ; n, number = n+1, "-"+strconv.Itoa(n+1) {
		out.workbook = filepath.Join(folder, name+"-results"+number+ending)
		out.memo = filepath.Join(folder, name+"-memo"+number+".pdf")
		out.month = filepath.Join(folder, name+"-month"+number+".pdf")
		switch {
		case isInput(out.workbook) || holdsSomething(out.workbook) && !reader.IsResults(ctx, out.workbook, password()):
			out.avoided = cmp.Or(out.avoided, out.workbook)
		case isTaken(out.memo):
			out.avoided, out.passedOver = cmp.Or(out.avoided, out.memo), append(out.passedOver, out.workbook)
		case isTaken(out.month):
			out.avoided, out.passedOver = cmp.Or(out.avoided, out.month), append(out.passedOver, out.workbook)
		default:
			return out
		}
	}
}

// addUnits refuses a path that holds anything but an earlier list of units.
func (o *outputs) addUnits(path string, inputs []string) error {
	if path == "" {
		return nil
	}
	isTaken := indexOfFile(inputs, path) >= 0
	if !isTaken && holdsSomething(path) {
		file, err := os.Open(path)
		if err != nil {
			return explainFile(path, err)
		}
		defer file.Close()
		isTaken = !report.IsUnits(file)
	}
	if isTaken || !strings.EqualFold(filepath.Ext(path), ".csv") {
		return usageError(fmt.Sprintf("--units cannot write %s: "+
			"give it a name ending in .csv that none of your own files has, as in --units units.csv", path))
	}
	o.units = path
	return atomicfile.CheckWritable(path)
}

// indexOfFile finds a file among some paths, however it is named there, or returns -1.
func indexOfFile(paths []string, path string) int {
	wanted, err := os.Stat(path)
	if err != nil {
		return -1
	}
	return slices.IndexFunc(paths, func(other string) bool {
		info, err := os.Stat(other)
		return err == nil && os.SameFile(info, wanted)
	})
}

// holdsSomething reports whether there is a file to lose. One that cannot be opened
// is left to checkWritable, which says why.
func holdsSomething(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return false
	}
	file, err := os.Open(path)
	return err == nil && file.Close() == nil
}

func isMemo(ctx context.Context, path string) bool {
	content, err := os.ReadFile(path)
	return err == nil && report.IsMemo(ctx, content)
}

func (o *outputs) checkWritable() error {
	return cmp.Or(atomicfile.CheckWritable(o.workbook), atomicfile.CheckWritable(o.memo),
		atomicfile.CheckWritable(o.month))
}

// files returns the outputs, ready to be written.
func (o *outputs) files(input *reader.Input, results *models.Results, memo report.MemoOptions) []atomicfile.File {
	var files []atomicfile.File
	add := func(path string, write func(context.Context, io.Writer) error) {
		files = append(files, atomicfile.File{Path: path, Write: func(ctx context.Context, w io.Writer) error {
			return guarded(func() error { return write(ctx, w) })
		}})
	}
	papers := report.NewPapers(input.Study, results, memo)
	add(o.memo, papers.Memo)
	add(o.workbook, func(ctx context.Context, w io.Writer) (err error) {
		o.remarks, err = report.WorkbookWithRemarks(ctx, w, results, input.Originals, password())
		return cmp.Or(err, o.checkUnchanged())
	})
	if results.Monthly != nil {
		add(o.month, papers.Month)
	}
	if o.units != "" {
		add(o.units, func(_ context.Context, w io.Writer) error { return report.Units(w, results) })
	}
	return files
}
