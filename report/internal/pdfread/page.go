package pdfread

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/ledongthuc/pdf"
)

// Page is what one page shows.
type Page struct {
	// Text holds each run of text in the order drawn.
	Text []string
	// Additions are the comments, stamps and form fields that lie over the page.
	Additions []Addition
	// marks holds the page's size, and then every instruction that draws it.
	marks []mark
}

// Addition is an annotation that can be seen.
type Addition struct {
	// Kind is the PDF's name for it, such as FreeText or Stamp.
	Kind string
	Text string
}

// mark is a drawing instruction with its operands.
type mark struct {
	instruction string
	numbers     []float64
}

// DrawnLike reports whether two pages put the same shapes and type in the same
// places. Positions are written to a hundredth of a point, and another processor
// may round them the other way.
func (p Page) DrawnLike(other Page) bool {
	return slices.EqualFunc(p.marks, other.marks, func(a, b mark) bool {
		return a.instruction == b.instruction &&
			slices.EqualFunc(a.numbers, b.numbers, func(x, y float64) bool { return math.Abs(x-y) < 0.015 })
	})
}

// Pages reads every page.
func (f *File) Pages() (pages []Page, err error) {
	var walk func(node pdf.Value, inherited map[string]pdf.Value, depth int)
	walk = func(node pdf.Value, inherited map[string]pdf.Value, depth int) {
		f.step(depth)
		settings := maps.Clone(inherited)
		for _, key := range [...]string{"Resources", "MediaBox", "CropBox", "Rotate"} {
			if value := node.Key(key); !value.IsNull() {
				settings[key] = value
			}
		}
		if node.Key("Kids").IsNull() {
			pages = append(pages, f.page(node, settings))
		}
		for _, kid := range elements(node.Key("Kids")) {
			walk(kid, settings, depth+1)
		}
	}
	err = f.guard(func() { walk(f.root.Key("Pages"), map[string]pdf.Value{}, 0) })
	return pages, err
}

func (f *File) page(node pdf.Value, settings map[string]pdf.Value) Page {
	if node.Kind() != pdf.Dict {
		panic(ErrDamaged)
	}
	if settings["CropBox"].IsNull() {
		settings["CropBox"] = settings["MediaBox"]
	}
	p := painter{File: f}
	p.mark("size", slices.Concat(elements(settings["MediaBox"]), elements(settings["CropBox"])))
	p.marks = append(p.marks, mark{"turn", []float64{settings["Rotate"].Float64()}})
	if contents := node.Key("Contents"); !contents.IsNull() {
		p.paint(contents, settings["Resources"], 0)
	}
	for _, annotation := range elements(node.Key("Annots")) {
		if isVisible(annotation) {
			kind, text := annotation.Key("Subtype").Name(), annotation.Key("Contents").Text()
			p.Additions = append(p.Additions, Addition{kind, text})
		}
	}
	return p.Page
}

// isVisible is false for a bare link, and for a digital signature with no size.
func isVisible(annotation pdf.Value) bool {
	switch box := annotation.Key("Rect"); annotation.Key("Subtype").Name() {
	case "Link":
		hasBorder := annotation.Key("Border").Index(2).Float64() > 1 || annotation.Key("BS").Key("W").Float64() > 1
		return hasBorder || !annotation.Key("AP").IsNull()
	case "Widget":
		return box.Index(0).Float64() != box.Index(2).Float64()
	case "Popup":
		return false // it belongs to a comment, which is counted
	}
	return true
}

// painter follows the instructions of one page.
type painter struct {
	*File
	Page
	font *font
}

func (p *painter) paint(content, resources pdf.Value, depth int) {
	named := map[string]*font{}
	pdf.Interpret(content, func(stack *pdf.Stack, instruction string) {
		p.step(depth)
		operands := make([]pdf.Value, stack.Len())
		for i := range slices.Backward(operands) {
			operands[i] = stack.Pop()
		}
		switch {
		case len(operands) == 0:
		case instruction == "Tf":
			name := operands[0].Name()
			if named[name] == nil {
				named[name] = p.fontOf(resources.Key("Font").Key(name))
			}
			p.font, operands = named[name], operands[1:]
			instruction += " " + p.font.fingerprint
		case instruction == "Do":
			// Text laid over a page comes as a form, and often the page does too.
			if form := resources.Key("XObject").Key(operands[0].Name()); form.Key("Subtype").Name() == "Form" {
				own := form.Key("Resources")
				if own.IsNull() {
					own = resources
				}
				p.paint(form, own, depth+1)
			}
		case instruction == "Tj", instruction == "TJ", instruction == "'", instruction == `"`:
			p.write(operands[len(operands)-1])
		}
		p.mark(instruction, operands)
	})
}

// write adds a string, or an array of strings and gaps, as one run.
func (p *painter) write(shown pdf.Value) {
	var run strings.Builder
	for _, piece := range append(elements(shown), shown) {
		run.WriteString(p.font.decode(piece.RawString()))
	}
	p.Text = append(p.Text, run.String())
}

func (p *painter) mark(instruction string, operands []pdf.Value) {
	m := mark{instruction: instruction}
	for _, operand := range operands {
		for _, value := range append(elements(operand), operand) {
			if value.Kind() == pdf.Integer || value.Kind() == pdf.Real {
				m.numbers = append(m.numbers, value.Float64())
			}
		}
	}
	p.marks = append(p.marks, m)
}
