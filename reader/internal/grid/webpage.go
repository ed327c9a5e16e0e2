package grid

import (
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/mail"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
)

// Many systems export a web page, or an archive of pages, and call it .xls.

// webPart is a page, or a style sheet that goes with one.
type webPart struct {
	content    []byte
	charset    string
	styleSheet bool
}

var (
	pageTag      = regexp.MustCompile(`(?i)<(!doctype html|html|table)[\s>]`)
	leadingTag   = regexp.MustCompile(`^<[!?a-zA-Z]`)
	flatODS      = regexp.MustCompile(`<office:document\s`)
	archiveStart = regexp.MustCompile(`(?im)\A[\w-]+:.*\n(.+\n)*?(?:content-type:\s*(multipart/related|text/html))`)
	charsetTag   = regexp.MustCompile(`(?i)<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)`)
	excelSheet   = regexp.MustCompile(`(?i)<x:ExcelWorksheet>\s*<x:Name>([^<]*)<`)
)

// isWebPage leaves to the CSV reader a file that merely has markup in its cells.
func isWebPage(text []byte) bool {
	start := bytes.TrimSpace(text[:min(len(text), 256<<10)])
	if leadingTag.Match(start) {
		return pageTag.Match(start) && !flatODS.Match(start[:min(len(start), 2048)])
	}
	first, _, _ := bytes.Cut(start[:min(len(start), 1024)], []byte("\n"))
	at := pageTag.FindIndex(first)
	return at != nil && !bytes.ContainsAny(first[:at[0]], ",;\t|")
}

func isWebArchive(data []byte) bool { return archiveStart.Match(data[:min(len(data), 2048)]) }

func openWebArchive(ctx context.Context, name string, data []byte, encoding string) (*Book, error) {
	message, err := mail.ReadMessage(bytes.NewReader(data))
	if err != nil {
		return nil, garbled()
	}
	parts, err := appendWebParts(nil, message.Header, message.Body, true)
	if err != nil {
		return nil, damaged("it stops part of the way through, or its contents are garbled")
	}
	return openWebPages(ctx, name, parts, encoding)
}

func appendWebParts(parts []webPart, header mail.Header, body io.Reader, outermost bool) ([]webPart, error) {
	kind, parameters, _ := mime.ParseMediaType(header.Get("Content-Type"))
	switch strings.ToLower(header.Get("Content-Transfer-Encoding")) {
	case "base64":
		body = base64.NewDecoder(base64.StdEncoding, body)
	case "quoted-printable":
		body = quotedprintable.NewReader(body)
	}
	if kind == "text/html" || kind == "text/css" {
		content, err := io.ReadAll(body)
		return append(parts, webPart{content, parameters["charset"], kind == "text/css"}), err
	}
	if !outermost {
		return parts, nil
	}
	for list := multipart.NewReader(body, parameters["boundary"]); len(parts) < maxListed; {
		part, err := list.NextRawPart()
		if err == io.EOF { //nolint:errorlint // a wrapped EOF is an archive cut short
			return parts, nil
		}
		if err == nil {
			parts, err = appendWebParts(parts, mail.Header(part.Header), part, false)
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, errors.New("too many parts")
}

// decode is decodeText for markup. Exports often claim an encoding that they are not
// in, so a claim counts only for text that cannot be UTF-8.
func (p webPart) decode(encoding string) (text []byte, pages []CodePage, err error) {
	if tag := charsetTag.FindSubmatch(p.content[:min(len(p.content), 4096)]); tag != nil {
		p.charset = string(tag[1])
	}
	if isCodePage(p.charset) {
		text, _, err = decodeText(p.content, p.charset)
	} else {
		text, pages, err = decodeText(p.content, encoding)
	}
	if err == nil && !utf8.Valid(text) {
		err = garbled()
	}
	return text, pages, err
}

func openWebPages(ctx context.Context, name string, parts []webPart, encoding string) (*Book, error) {
	book, web := &Book{}, &webBook{
		typist:  typist{store: newStore()},
		classes: map[string]webLook{},
		formats: map[string]*style{},
	}
	web.store.trueCalendar = true
	for _, part := range parts {
		if part.styleSheet {
			web.addRules(part.content)
		}
	}
	var names [][][]byte
	for _, part := range parts {
		if part.styleSheet {
			continue
		}
		text, pages, err := part.decode(encoding)
		if err == nil {
			err = web.readPage(ctx, text)
		}
		if err != nil {
			return nil, locate(err, "", 0, 0)
		}
		if len(pages) > len(book.CodePages) {
			book.CodePages = pages
		}
		if names == nil {
			names = excelSheet.FindAllSubmatch(text[:min(len(text), 64<<10)], -1)
		}
	}
	if len(web.sheets) == 0 {
		return nil, &Error{
			Found:  "This is a web page with no table in it.",
			Remedy: "Export the records again, or open the file in Excel and save it as a workbook (.xlsx).",
		}
	}
	book.Sheets, book.Flat = web.sheets, len(web.sheets) == 1
	web.nameSheets(sheetNameOf(name), names)
	return book, nil
}

// nameSheets names a lone sheet after its file, and several as Excel listed them.
func (w *webBook) nameSheets(file string, listed [][][]byte) {
	for i, sheet := range w.sheets {
		w.settle(sheet, 0)
		switch {
		case len(w.sheets) == 1:
			sheet.Name = file
		case sheet.Name != "":
		case len(listed) == len(w.sheets):
			sheet.Name = html.UnescapeString(string(listed[i][1]))
		default:
			sheet.Name = fmt.Sprintf("Sheet%d", i+1)
		}
	}
}
