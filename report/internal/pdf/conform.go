package pdf

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// conform mends what fpdf writes against ISO 32000-1 and has no setting for.
func (o *objects) conform(attachment string) error {
	const header = 0
	name := "(" + strings.NewReplacer(`\`, `\\`, "(", `\(`, ")", `\)`).Replace(attachment) + ")"
	err := errors.Join(
		// The language and the attachment's Unicode name came after 1.3.
		o.replace(header, "%PDF-1.3", "%PDF-1.7"),
		o.replace(attachmentEntry, "/Filespec /F ()", "/Filespec /F "+name),
		o.replace(o.catalogue, "(Attachement1)", name),
		o.countBookmarks(),
	)
	o.separateLinks()
	return err
}

// bookmarkEnd takes the number of a bookmark's parent.
var bookmarkEnd = regexp.MustCompile(`\n/Parent (\d+) 0 R\n(?:/\w+ [^\n]*\n)*/Count 0>>\nendobj\n$`)

// countBookmarks says how many children each has, where fpdf always says none.
func (o *objects) countBookmarks() (err error) {
	var bookmarks []int
	children := map[string]int{}
	for number, object := range o.list {
		if found := bookmarkEnd.FindSubmatch(object[max(0, len(object)-256):]); found != nil {
			bookmarks = append(bookmarks, number)
			children[string(found[1])]++
		}
	}
	for _, number := range bookmarks {
		count := ""
		if n := children[strconv.Itoa(number)]; n > 0 {
			count = fmt.Sprintf("/Count -%d", n) // negative, as it starts closed
		}
		err = errors.Join(err, o.replace(number, "/Count 0", count))
	}
	return err
}

var (
	pageStart  = regexp.MustCompile(`^\d+ 0 obj\n<</Type /Page\n`)
	inlineLink = regexp.MustCompile(`<</Type /Annot [^<>]*>>`)
)

// separateLinks makes an object of each link, as a page may only refer to its links.
func (o *objects) separateLinks() {
	for number, object := range o.list {
		if pageStart.Match(object) {
			page := inlineLink.ReplaceAllFunc(object, o.addLink) // which may move the list
			o.list[number] = page
		}
	}
}

// addLink flags the link as one to print, which PDF/A asks although it has nothing to show.
func (o *objects) addLink(link []byte) []byte {
	return o.add(bytes.Replace(link, []byte("/Annot "), []byte("/Annot /F 4 "), 1))
}
