package grid

import (
	"context"
	"fmt"
	"math"
	"strings"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/formula"
)

// calculator is a workbook as formulas see it. It calculates each cell when that
// is first needed.
type calculator struct {
	*workbook
	views       map[*Sheet]*sheetView
	work, chain int
	calculated  int
	// outOfDate is set once a saved result has proved wrong.
	outOfDate bool
}

// sheetView is a sheet as formulas see it.
type sheetView struct {
	*calculator
	sheet               *Sheet
	lastColumn, lastRow int
}

// calculate fills in the formulas that lack a sure result, as far as it can. The
// rest keep any result that was saved, unless another has proved out of date.
func (w *workbook) calculate(ctx context.Context) (notes []string, err error) {
	c := &calculator{workbook: w, views: map[*Sheet]*sheetView{}}
	for i := range w.formulas.list.len {
		if i%256 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		f := w.formulas.list.at(i)
		c.view(f.sheet).Value(f.place())
	}
	unchecked := 0
	for i := 0; i < w.formulas.list.len && !c.outOfDate; i++ {
		f := w.formulas.list.at(i)
		if kept := f.sheet.stored(f.place()); kept.kind == cell.Uncalculated && f.saved.kind != cell.Uncalculated {
			kept.replace(f.saved)
			unchecked++
		}
	}
	if c.calculated > 0 {
		notes = append(notes, fmt.Sprintf("The workbook was saved without the current results of its formulas, "+
			"so they were calculated here (%d in all).", c.calculated))
	}
	if unchecked > 0 {
		notes = append(notes, uncheckedNote(unchecked))
	}
	return notes, nil
}

func uncheckedNote(formulas int) string {
	return fmt.Sprintf("The workbook asks to be recalculated. "+
		"Formulas that cannot be calculated here (%d in all) were read as last saved: "+
		"open it in Excel and save it to be sure of them.", formulas)
}

func (f *pendingFormula) place() (column, row int) {
	return int(f.column + f.right), int(f.row + f.down)
}

func (c *calculator) view(sheet *Sheet) *sheetView {
	if c.views[sheet] == nil {
		view := &sheetView{calculator: c, sheet: sheet}
		for i := range sheet.Len() {
			view.lastColumn, view.lastRow = max(view.lastColumn, sheet.Row(i).Width()-1), sheet.Row(i).Number
		}
		c.views[sheet] = view
	}
	return c.views[sheet]
}

func (c *calculator) Sheet(name string) formula.Sheet {
	if sheet := c.sheetNamed[strings.ToUpper(name)]; sheet != nil && !sheet.Result {
		return c.view(sheet)
	}
	return nil
}

func (c *calculator) Name(name string, from formula.Sheet) string {
	name = strings.ToUpper(name)
	if view, ok := from.(*sheetView); ok {
		if refersTo, found := c.names[scopedName{name, view.sheet}]; found {
			return refersTo
		}
	}
	return c.names[scopedName{name, nil}]
}

func (c *calculator) Date1904() bool { return c.store.date1904 }

func (v *sheetView) Extent() (column, row int) { return v.lastColumn, v.lastRow }

func (v *sheetView) Value(column, row int) cell.Cell {
	v.work++
	if v.work > maxFormulaWork {
		return cell.Cell{Kind: cell.Uncalculated}
	}
	kept := v.sheet.stored(column, row)
	if kept == nil {
		return cell.Cell{}
	}
	if kept.kind == cell.Uncalculated && kept.bits() != 0 {
		v.settle(kept)
	}
	return v.value(kept)
}

// value returns a cell without its format.
func (c *calculator) value(kept *stored) cell.Cell {
	if kept.kind == cell.Text || kept.kind == cell.Error {
		return cell.Cell{Kind: kept.kind, Text: c.store.text(textRef(kept.bits()))}
	}
	return cell.Cell{Kind: kept.kind, Number: kept.number()}
}

// settle calculates a cell. One that is met again meanwhile is circular, and
// stays Uncalculated.
func (v *sheetView) settle(kept *stored) {
	f := v.formulas.list.at(int(kept.bits() - 1))
	if f.started || v.chain == maxFormulaChain {
		return
	}
	f.started = true
	text := v.store.text(f.text)
	v.work += len(text) / 4
	v.chain++
	result := formula.Formula{Text: text, Sheet: v, Down: int(f.down), Right: int(f.right)}.Calculate(v.calculator)
	v.chain--
	value := storedNumber(result.Kind, result.Number)
	switch result.Kind {
	case cell.Uncalculated:
		return
	case cell.Number:
		value = v.styles.at(int(f.style)).number(result.Number)
	case cell.Text, cell.Error:
		var err error
		if value, err = v.store.textCell(result.Kind, []byte(result.Text)); err != nil {
			return
		}
	}
	saved := v.value(&f.saved)
	isClose := math.Abs(saved.Number-result.Number) <= 1e-12*math.Abs(saved.Number)
	switch {
	case saved.Kind == result.Kind && saved.Text == result.Text && isClose:
		value = f.saved
	case saved.Kind != cell.Uncalculated:
		v.outOfDate = true
		fallthrough
	default:
		v.calculated++
	}
	kept.replace(value)
}
