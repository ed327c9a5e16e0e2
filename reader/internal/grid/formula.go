package grid

import "wearout/reader/internal/cell"

// formulas holds what is needed to calculate the formulas whose results a file
// lacks. Their cells are stored as Uncalculated, with their place in list plus 1.
type formulas struct {
	list pages[pendingFormula]
	// shared holds the formulas that other cells of the current sheet repeat.
	shared map[int]formulaSource
	// arrays holds the ranges that the current sheet's array formulas fill.
	arrays []cell.Range
}

// formulaSource is a formula as written for one cell. The zero value is one that
// cannot be calculated.
type formulaSource struct {
	text        textRef
	column, row int32
}

// pendingFormula is a cell to calculate.
type pendingFormula struct {
	formulaSource
	sheet *Sheet
	// down and right say how far the cell lies from the one it repeats.
	down, right int32
	style       int32
	// saved is the result in the file, or Uncalculated if that is a placeholder.
	saved stored
	// started is set once its calculation has been tried.
	started bool
}

// scanFormula reads an f element.
func (s *sheetScanner) scanFormula(x *xmlScanner) formulaSource {
	kind, group := x.attribute("t"), parseIndex(x.raw("si"))
	if kind == "array" || kind == "dataTable" {
		if filled, ok := cell.ParseRange(string(x.raw("ref"))); ok && s.stale && !s.ownRequest {
			s.formulas.addArray(filled)
		}
		x.appendContent(s.source[:0])
		return formulaSource{}
	}
	s.source = x.appendContent(s.source[:0])
	switch {
	case kind != "shared":
		return formulaSource{column: int32(s.column), row: int32(s.row)}
	case len(s.source) == 0:
		return s.formulas.shared[group]
	case len(s.formulas.shared) == maxListed:
		return formulaSource{}
	}
	source := formulaSource{s.keepSource(), int32(s.column), int32(s.row)}
	s.formulas.shared[group] = source
	return source
}

// keepSource stores the formula just read, if there is room for it.
func (s *sheetScanner) keepSource() textRef {
	if len(s.source) > maxFormulaLength || s.store.textBytes > maxTextBytes/2 {
		return 0
	}
	ref, _ := s.store.addText(decodeEscapes(s.source)) // within both its limits, as just tested
	return ref
}

// addArray forgets the arrays that have ended. If too many remain, it covers them
// with one range, which can only put more zeros in doubt.
func (f *formulas) addArray(filled cell.Range) {
	live := f.arrays[:0]
	for _, array := range f.arrays {
		if array.Bottom >= filled.Top {
			live = append(live, array)
		}
	}
	f.arrays = append(live, filled)
	if len(f.arrays) > 64 {
		f.arrays = append(f.arrays[:0], cell.Range{Bottom: cell.MaxRows, Right: cell.MaxColumns})
	}
}

// inArray reports whether a value is a placeholder in an array formula's range.
func (s *sheetScanner) inArray(value []byte) bool {
	for _, array := range s.formulas.arrays {
		if array.Contains(s.column, s.row) && string(value) == "0" {
			return true
		}
	}
	return false
}

// noteFormula returns a formula's saved result, or marks it Uncalculated if that
// is absent or may be false. Programs that cannot calculate save nothing, or ask
// for the workbook to be calculated when it is opened and meanwhile save 0, "" or
// what the formula gave before they changed its inputs.
func (s *sheetScanner) noteFormula(source formulaSource, style int, saved stored) stored {
	if saved.kind != cell.Empty && !s.stale {
		return saved
	}
	placeholder := len(s.value) == 0 || saved.kind != cell.Text && saved.bits() == 0
	if saved.kind == cell.Empty || saved.kind == cell.Uncalculated || placeholder && !s.ownRequest {
		saved = uncalculatedCell
	}
	if s.formulas.list.len == maxFormulas || s.store.cells > maxCells/2 {
		return saved
	}
	switch {
	case source.row == 0 || s.asShown:
		source = formulaSource{column: int32(s.column), row: int32(s.row)}
	case source.text == 0:
		source.text = s.keepSource()
	}
	s.store.cells += 5 // the room that it takes
	s.formulas.list.add(pendingFormula{
		formulaSource: source, sheet: s.sheet, style: int32(style), saved: saved,
		down: int32(s.row) - source.row, right: int32(s.column) - source.column,
	})
	return storedBits(cell.Uncalculated, uint64(s.formulas.list.len))
}
