package grid

import (
	"context"

	"wearout/reader/internal/cell"
)

type formulas struct{}

type formulaSource struct{}

func (s *sheetScanner) scanFormula(*xmlScanner) formulaSource { return formulaSource{} }

// noteFormula marks a formula whose stored result is absent or may be false.
func (s *sheetScanner) noteFormula(_ formulaSource, _ int, value stored, cached bool) (stored, error) {
	if !cached || s.stale && string(s.value) == "0" {
		return stored{kind: cell.Uncalculated}, nil
	}
	return value, nil
}

func (w *workbook) calculate(ctx context.Context) ([]string, error) { return nil, ctx.Err() }
