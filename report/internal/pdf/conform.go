package pdf

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	tableStart = regexp.MustCompile(`startxref\n(\d+)\n%%EOF\n?$`)
	tableEntry = regexp.MustCompile(`(?m)^\d{10} 00000 n`)

	errLayout = errors.New("the PDF library has laid out its file in a way that is not known")
)

// conform mends what fpdf has no setting for. It declares version 1.3, though a
// language and an attachment's Unicode name need 1.7; and it leaves the attachment's
// required name empty, and lists it under another.
func conform(file []byte, attachment string) ([]byte, error) {
	found := tableStart.FindSubmatch(file[max(0, len(file)-64):])
	if found == nil {
		return nil, errLayout
	}
	table, _ := strconv.Atoi(string(found[1]))
	starts := []int{0}
	for _, entry := range tableEntry.FindAll(file[table:], -1) {
		start, _ := strconv.Atoi(string(entry[:10]))
		starts = append(starts, start)
	}
	slices.Sort(starts)
	// Two objects for the attachment come first, and the catalogue last.
	const header, content, specification = 0, 1, 2
	name := "(" + strings.NewReplacer(`\`, `\\`, "(", `\(`, ")", `\)`).Replace(attachment) + ")"
	changes := map[int][2]string{
		header:          {"%PDF-1.3", "%PDF-1.7"},
		content:         {"/Type /EmbeddedFile", "/Type /EmbeddedFile /Subtype /application#2Foctet-stream"},
		specification:   {"/F ()", "/F " + name},
		len(starts) - 1: {"(Attachement1)", name},
	}
	mended, moved := make([]byte, 0, len(file)+256), map[string]int{}
	for i, end := range append(starts[1:len(starts):len(starts)], table) {
		object := file[starts[i]:end]
		if change, changes := changes[i]; changes {
			if !bytes.Contains(object, []byte(change[0])) {
				return nil, errLayout
			}
			object = bytes.Replace(object, []byte(change[0]), []byte(change[1]), 1)
		}
		moved[fmt.Sprintf("%010d", starts[i])] = len(mended)
		mended = append(mended, object...)
	}
	index := tableEntry.ReplaceAllFunc(file[table:len(file)-len(found[0])], func(entry []byte) []byte {
		return fmt.Appendf(nil, "%010d%s", moved[string(entry[:10])], entry[10:])
	})
	return fmt.Appendf(mended, "%sstartxref\n%d\n%%%%EOF\n", index, len(mended)), nil
}
