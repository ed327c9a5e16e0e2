package table

import (
	"math"

	"wearout/reader/internal/cell"
	v "wearout/reader/internal/vocab"
)

// profile counts the kinds of value near the top of a column.
type profile struct {
	filled, distinct int
	// years and dates are also figures; so are the flags that are 1 or 0.
	figures, years, dates int
	// flags counts yes and no, and words the statuses such as "failed".
	flags, words int
	// noes are among the flags.
	noes int
	// failed and removed are among the words.
	failed, removed int
	// work counts the types of work that we know.
	work        int
	least, most float64
	// fractions counts the numbers that are not whole, and serials the dates that are bare numbers.
	fractions, serials int
	// numbering is set where the values run 1, 2, 3.
	numbering bool
}

// keptProfile is a column's profile over some rows.
type keptProfile struct {
	profile
	first, end int
}

func (t *Table) profile(column *Column) profile {
	if kept := column.style.profile; kept == nil || kept.first != t.first || kept.end != t.end {
		column.style.profile = &keptProfile{t.newProfile(column), t.first, t.end}
	}
	return column.style.profile.profile
}

// forget drops what was remembered of a column's values, which may not hold for what it has become.
func (c *Column) forget() { c.style.codes, c.style.profile = nil, nil }

func (t *Table) newProfile(column *Column) profile {
	const sample = 200
	p := profile{least: math.Inf(1), numbering: true}
	seen := map[string]bool{}
	for i := t.first; i < t.end && p.filled < sample; i++ {
		value := t.Sheet.Row(i).Cell(column.Index)
		if value.IsNone() || t.isAside(i) {
			continue
		}
		if value.Text != "" && v.Squash(value.Text) == v.Squash(column.Header) && !value.IsStatusWord() {
			continue
		}
		p.filled++
		seen[value.String()] = true
		p.add(value, t.StatusOf(column, value))
	}
	p.distinct = len(seen)
	p.numbering = p.numbering && p.filled >= 3
	return p
}

// isAside reports whether row i is plainly a total, a note or the header again. In a
// short table these could outvote the data.
func (t *Table) isAside(i int) bool {
	row := t.Sheet.Row(i)
	first := row.Cell(t.Left)
	isNote := row.Width() == t.Left+1 && len(t.Columns) > 1 && isSentence(first)
	return isNote || t.repeatsHeader(i) || endsInTotal(first.Text)
}

func (p *profile) add(value cell.Cell, status cell.Status) {
	if value.Work() != cell.UnknownWork {
		p.work++
	}
	switch status {
	case cell.Unknown, cell.Void:
	case cell.Yes:
		p.flags++
	case cell.No:
		p.flags, p.noes = p.flags+1, p.noes+1
	case cell.Failed:
		p.words, p.failed = p.words+1, p.failed+1
	case cell.Removed:
		p.words, p.removed = p.words+1, p.removed+1
	default:
		p.words++
	}
	number, err := value.Float(cell.Point)
	p.numbering = p.numbering && err == nil && number == float64(p.filled)
	if !IsFigure(value) {
		return
	}
	p.figures++
	if err == nil {
		p.least, p.most = min(p.least, number), max(p.most, number)
		if number != math.Trunc(number) {
			p.fractions++
		}
	}
	const firstSerial = 10_000 // 1927
	switch when, notWhen := value.When(lenient); {
	case notWhen == nil && when.Precision == cell.ToYear:
		p.years++
	case err == nil && number < firstSerial:
	case notWhen != cell.ErrNotDate: //nolint:errorlint // never wrapped
		p.dates++
		if value.Kind != cell.Date && err == nil && number < 1e7 && number > 0 {
			p.serials++
		}
	}
}

func (p profile) mostly(count int) bool { return 2*count > p.filled }

// isTime takes a 0 for an empty cell, as exports write it.
func (p profile) isTime() bool {
	return p.years+p.dates > 0 && 2*(p.years+p.dates) > p.filled-p.noes
}

// yearOrDate returns the one of two fields that suits a column of times.
func (p profile) yearOrDate(year, date string) string {
	if p.years > p.dates {
		return year
	}
	return date
}

// isFlag reports a column of yes and no, allowing for an odd cell.
func (p profile) isFlag() bool { return p.flags > 0 && nearlyAll(p.flags, p.filled) }

func (p profile) isStatus() bool { return p.filled > 0 && p.mostly(p.flags+p.words) }

// isCount reports whether the values are numbers, and not merely 1 and 0.
func (p profile) isCount() bool { return p.mostly(p.figures) && p.flags < p.figures }
