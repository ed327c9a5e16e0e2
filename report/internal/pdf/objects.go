package pdf

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
)

// objects is a file of fpdf's taken apart, so that it can be changed.
type objects struct {
	// list is by number. Object 0, which no file has, stands for the header.
	list [][]byte
	// trailer holds the trailer's entries, but for its size.
	trailer []byte
	// catalogue is the number of the object at the root.
	catalogue int
}

// The numbers of the attachment's content, and of the entry that names it.
const attachmentStream, attachmentEntry = 3, 4

var (
	fileEnd    = regexp.MustCompile(`(?s)trailer\n<<\n/Size \d+\n(.*)>>\nstartxref\n(\d+)\n%%EOF\n?$`)
	tableEntry = regexp.MustCompile(`(?m)^(\d{10}) 00000 n`)

	errLayout = errors.New("the PDF library has laid out its file in a way that is not known")
)

func splitObjects(file []byte) (*objects, error) {
	found := fileEnd.FindSubmatch(file[max(0, len(file)-256):])
	if found == nil {
		return nil, errLayout
	}
	table, _ := strconv.Atoi(string(found[2]))
	numberAt := map[int]int{0: 0}
	for i, entry := range tableEntry.FindAllSubmatch(file[table:], -1) {
		start, _ := strconv.Atoi(string(entry[1]))
		numberAt[start] = i + 1
	}
	o := &objects{list: make([][]byte, len(numberAt)), trailer: found[1], catalogue: len(numberAt) - 1}
	starts := append(slices.Sorted(maps.Keys(numberAt)), table)
	for i := range o.list {
		o.list[numberAt[starts[i]]] = file[starts[i]:starts[i+1]]
	}
	return o, nil
}

// replace changes the last occurrence of some text in an object.
func (o *objects) replace(number int, text, with string) error {
	object := o.list[number]
	at := bytes.LastIndex(object, []byte(text))
	if at < 0 {
		return errLayout
	}
	o.list[number] = slices.Concat(object[:at], []byte(with), object[at+len(text):])
	return nil
}

// add returns a reference to a new object.
func (o *objects) add(content []byte) []byte {
	number := len(o.list)
	o.list = append(o.list, fmt.Appendf(nil, "%d 0 obj\n%s\nendobj\n", number, content))
	return fmt.Appendf(nil, "%d 0 R ", number)
}

// addStream is add for a stream that is not compressed.
func (o *objects) addStream(entries string, content []byte) []byte {
	number := len(o.list)
	o.list = append(o.list, streamObject(number, entries, content))
	return fmt.Appendf(nil, "%d 0 R ", number)
}

func (o *objects) write(to io.Writer) error {
	out, start := bufio.NewWriter(to), 0
	table := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(o.list))
	for number, object := range o.list {
		if number > 0 {
			table = fmt.Appendf(table, "%010d 00000 n \n", start)
		}
		written, _ := out.Write(object) // Flush reports any error
		start += written
	}
	fmt.Fprintf(out, "%strailer\n<<\n/Size %d\n%s>>\nstartxref\n%d\n%%%%EOF\n", table, len(o.list), o.trailer, start)
	return out.Flush()
}
