package grid

import (
	"cmp"
	"context"
	"math"

	"wearout/reader/internal/cell"
)

// xlsSheet reads the records of one worksheet.
type xlsSheet struct {
	*xlsBook
	*looseCells
	// row, column and style are those of the last cell met.
	row, column int
	style       *style
	// awaitsText is set between a formula and the record that holds its text.
	awaitsText bool
	// stale is set where the sheet asks to be calculated when it is opened.
	stale bool
}

func (w *xlsBook) readSheet(ctx context.Context, sheet *Sheet) error {
	s := &xlsSheet{xlsBook: w, looseCells: newLooseCells(sheet)}
	if s.next() && s.kind != recordBegin {
		s.fail(garbled())
	}
	// A chart on the sheet has its own beginning and end, and its own cells.
	for depth, n := 1, 0; depth > 0 && s.next(); n++ {
		switch {
		case n%4096 == 0 && ctx.Err() != nil:
			return ctx.Err()
		case s.kind == recordBegin:
			depth++
		case s.kind == recordEnd:
			depth--
		case depth == 1:
			s.readRecord()
		}
	}
	s.wantNoText()
	if s.err != nil {
		return locate(s.err, sheet.Name, min(s.column, cell.MaxColumns-1), s.row)
	}
	err := s.finish()
	sheet.keepOnlySnapshot()
	return err
}

func (s *xlsSheet) readRecord() {
	switch s.kind {
	case recordNumber, recordShort, recordShortRun, recordSharedText, recordText, recordRichText,
		recordBoolOrError, recordFormula, recordOldFormula:
		s.wantNoText()
		s.row, s.column = s.word()+1, s.word()
		s.style = s.styles.at(s.word())
		s.readCell()
	case recordFormulaText:
		if s.awaitsText {
			s.awaitsText = false
			text := s.text(s.word())
			s.addResult(s.textCell(cell.Text, text), len(text) == 0)
		}
	case recordRow:
		const hidden = 0x20
		row := s.word() + 1
		s.skip(10)
		if s.byte()&hidden != 0 {
			s.hiddenRows[row] = true
		}
	case recordColumns:
		first, last := s.word(), s.word()
		s.skip(4)
		if s.byte()&1 != 0 {
			s.sheet.hideColumns(first, last)
		}
	case recordMerges:
		for n := s.word(); n > 0 && s.err == nil; n-- {
			merge := cell.Range{
				Top:    s.word() + 1,
				Bottom: s.word() + 1,
				Left:   s.word(),
				Right:  min(s.word(), cell.MaxColumns-1),
			}
			if merge.Top <= merge.Bottom && merge.Left <= merge.Right {
				s.fail(s.sheet.merge(merge))
			}
		}
	case recordUncalced:
		s.stale = true
	case 2, 3, 4, 5: // the cells of Excel 2
		s.fail(tooOld())
	}
}

func (s *xlsSheet) wantNoText() {
	if s.awaitsText {
		s.fail(damaged("the text of a cell is missing"))
	}
}

func (s *xlsSheet) readCell() {
	switch s.kind {
	case recordNumber:
		s.add(s.numberCell(math.Float64frombits(s.bits(8))))
	case recordShort:
		s.add(s.numberCell(shortNumber(s.bits(4))))
	case recordShortRun:
		// Each further cell has a style and a number, and the last column ends the run.
		for s.add(s.numberCell(shortNumber(s.bits(4)))); len(s.data) >= 8 && s.err == nil; {
			s.column, s.style = s.column+1, s.styles.at(s.word())
			s.add(s.numberCell(shortNumber(s.bits(4))))
		}
		if s.word() != s.column {
			s.fail(garbled())
		}
	case recordSharedText:
		if index := s.long(); index < s.shared.len {
			s.add(storedBits(cell.Text, uint64(*s.shared.at(index))))
		} else {
			s.fail(damaged("the text of a cell is missing"))
		}
	case recordText, recordRichText:
		s.add(s.textCell(cell.Text, s.text(s.word())))
	case recordBoolOrError:
		if value, isError := s.byte(), s.byte(); isError != 0 {
			s.add(s.errorCell(value))
		} else {
			s.add(boolCell(value != 0))
		}
	default:
		s.readResult(s.bits(8))
	}
}

// readResult takes a formula's saved result: a number, or what no number could be.
func (s *xlsSheet) readResult(bits uint64) {
	const text, truth, failure, emptyText = 0, 1, 2, 3
	switch kind, value := byte(bits), int(byte(bits>>16)); {
	case bits>>48 != 0xffff:
		s.addResult(s.numberCell(math.Float64frombits(bits)), bits == 0)
	case kind == text:
		s.awaitsText = true
	case kind == truth:
		s.addResult(boolCell(value != 0), value == 0)
	case kind == failure:
		s.addResult(s.errorCell(value), false)
	case kind == emptyText:
		s.addResult(s.textCell(cell.Text, nil), true)
	default:
		s.fail(garbled())
	}
}

func (s *xlsSheet) addResult(value stored, placeholder bool) {
	switch {
	case placeholder && s.stale:
		value = uncalculatedCell
	case s.stale:
		s.unchecked++
	case !placeholder:
		s.calculated = true
	case !s.calculated:
		s.placeholders = append(s.placeholders, xlsPlace{s.sheet, int32(s.column), int32(s.row)})
	}
	s.add(value)
}

func (s *xlsSheet) add(value stored) { s.fail(s.put(s.column, s.row, value, s.style.struck)) }

func (s *xlsSheet) numberCell(number float64) stored {
	if math.IsNaN(number) || math.IsInf(number, 0) {
		return s.textCell(cell.Error, []byte("#NUM!"))
	}
	return s.style.number(number)
}

func (s *xlsSheet) textCell(kind cell.Kind, text []byte) stored {
	value, err := s.store.textCell(kind, text)
	s.fail(err)
	return value
}

var xlsErrors = map[int]string{
	0x00: "#NULL!",
	0x07: "#DIV/0!",
	0x0f: "#VALUE!",
	0x17: "#REF!",
	0x1d: "#NAME?",
	0x24: "#NUM!",
}

func (s *xlsSheet) errorCell(code int) stored {
	return s.textCell(cell.Error, []byte(cmp.Or(xlsErrors[code], "#N/A")))
}
