package pdf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"time"
	"unicode"

	"codeberg.org/go-pdf/fpdf"
)

// Document is pages, and what a PDF reader says about them.
type Document struct {
	Title, Author, Creator string
	// Date stands for the time of writing, so that the bytes do not depend on it.
	Date       time.Time
	Paper      Paper
	Pages      []Page
	Attachment Attachment
}

// Attachment is a JSON file inside a PDF.
type Attachment struct {
	Name, Description string
	// Write is given the text of each page, a line for each run as it was drawn.
	Write func(to io.Writer, pages []string) error
}

var faceNames = [...]string{"LiberationSans", "LiberationSans-Bold", "LiberationSerif-Bold", "Extra"}

const producer = "FPDF"

// pageShift corrects fpdf, which works out the target of a link or bookmark as
// if no attachment came before the pages, and so lands one page early.
const pageShift = 1

// unset is no colour, so that the next one is always written.
const unset = Colour(math.MaxUint32)

// writer draws on fpdf's current page, and leaves out settings that would
// change nothing.
type writer struct {
	out    *fpdf.Fpdf
	faces  []*face
	loaded [len(faceNames)]bool
	// runs is the text drawn on this page.
	runs []string
	// blocks marks the high bytes of the characters drawn.
	blocks [256]bool

	fill Colour
	pen  Pen
	face Face
	size float64
}

// Write writes a document whose text was set by t, as PDF/A-3b.
func (t *Typesetter) Write(ctx context.Context, to io.Writer, doc Document) (err error) {
	// fpdf trusts the tables of a font, and only the user's can be unsound.
	if len(t.faces) > int(extra) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("the font cannot be embedded: %v", cause)
			}
		}()
	}
	size := fpdf.SizeType{Wd: doc.Paper.Width, Ht: doc.Paper.Height}
	w := &writer{out: fpdf.NewCustom(&fpdf.InitType{OrientationStr: "P", UnitStr: "pt", Size: size}), faces: t.faces}
	w.describe(doc)
	texts := make([]string, len(doc.Pages))
	for i := range doc.Pages {
		if err := ctx.Err(); err != nil {
			return err
		}
		w.out.AddPage()
		w.forget()
		doc.Pages[i].draw(w, Point{})
		texts[i], w.runs = strings.Join(w.runs, "\n"), w.runs[:0]
	}
	w.bookmark(doc.Pages)
	w.out.SetAttachments([]fpdf.Attachment{{Filename: doc.Attachment.Name, Description: doc.Attachment.Description}})
	var file bytes.Buffer
	if err := w.out.Output(&file); err != nil {
		return err
	}
	o, err := splitObjects(file.Bytes())
	if err != nil {
		return err
	}
	if err := o.mapCharacters(w.usedBlocks()); err != nil {
		return err
	}
	if err := o.fillStreams(doc, texts); err != nil {
		return err
	}
	if err := errors.Join(o.conform(doc.Attachment.Name), o.makeArchival(doc)); err != nil {
		return err
	}
	return o.write(to)
}

// usedBlocks returns the high bytes of the characters drawn, and always that of ASCII.
func (w *writer) usedBlocks() (blocks []byte) {
	for block, used := range w.blocks {
		if used || block == 0 {
			blocks = append(blocks, byte(block))
		}
	}
	return blocks
}

func (w *writer) describe(doc Document) {
	w.out.SetAutoPageBreak(false, 0)
	w.out.SetCatalogSort(true)
	w.out.SetCompression(false) // see fillStreams
	w.out.SetCreationDate(doc.Date)
	w.out.SetModificationDate(doc.Date)
	w.out.SetLang("en-GB")
	w.out.SetTitle(label(doc.Title), true)
	w.out.SetAuthor(label(doc.Author), true)
	w.out.SetCreator(label(doc.Creator), true)
	w.out.SetProducer(producer, true)
	w.out.SetLineJoinStyle("round")
}

// label makes safe the text that a PDF reader shows in its own fonts.
func label(text string) string {
	const longest = 1000 // PDF/A limits a string
	chars := []rune(text)
	for i, char := range chars {
		if unicode.IsControl(char) {
			chars[i] = ' '
		} else if char >= math.MaxUint16-1 {
			chars[i] = standIn
		}
	}
	return string(chars[:min(len(chars), longest)])
}

func (w *writer) bookmark(pages []Page) {
	// The shifted last page must exist for a moment. fpdf writes no page after
	// the current one.
	w.out.AddPage()
	w.setFont(Regular, 1) // titles are taken as UTF-8 only under such a font
	for _, page := range pages {
		for _, anchor := range page.Anchors {
			w.out.SetPage(anchor.Page + pageShift)
			w.out.Bookmark(label(anchor.Title), anchor.Level, anchor.Y)
		}
	}
	w.out.SetPage(len(pages))
}

func (w *writer) forget() { w.fill, w.pen, w.size = unset, Pen{Colour: unset}, 0 }

func (c Colour) parts() (r, g, b int) { return int(c >> 16), int(c >> 8 & 0xff), int(c & 0xff) }

func (w *writer) setFill(colour Colour) {
	if colour != w.fill {
		w.fill = colour
		w.out.SetFillColor(colour.parts())
		w.out.SetTextColor(colour.parts())
	}
}

func (w *writer) setFont(f Face, size float64) {
	if !w.loaded[f] {
		w.loaded[f] = true
		// fpdf writes to the font that it is given.
		w.out.AddUTF8FontFromBytes(faceNames[f], "", bytes.Clone(w.faces[f].data))
	}
	if f != w.face || size != w.size {
		w.face, w.size = f, size
		w.out.SetFont(faceNames[f], "", size)
	}
}

func (w *writer) text(at Point, run []glyph, style Style) {
	var text strings.Builder
	text.Grow(len(run))
	for _, g := range run {
		text.WriteRune(g.char)
		w.blocks[g.char>>8] = true
	}
	w.setFont(run[0].face, style.Size)
	w.setFill(style.Colour)
	w.out.Text(at.X, at.Y, text.String())
	w.runs = append(w.runs, text.String())
}

func (w *writer) setPen(pen Pen) {
	if pen == w.pen {
		return
	}
	w.pen = pen
	w.out.SetDrawColor(pen.Colour.parts())
	w.out.SetLineWidth(pen.Width)
	var dashes []float64
	if pen.Dashed {
		dashes = []float64{3, 2}
	}
	w.out.SetDashPattern(dashes, 0)
}

func (w *writer) path(origin Point, points []Point, paint string) {
	if len(points) < 2 {
		return
	}
	w.out.MoveTo(origin.X+points[0].X, origin.Y+points[0].Y)
	for _, p := range points[1:] {
		w.out.LineTo(origin.X+p.X, origin.Y+p.Y)
	}
	w.out.DrawPath(paint)
}
