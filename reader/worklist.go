package reader

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grid"
)

// typing is what one results workbook holds of people's decisions and notes.
type typing struct {
	// written is the rows that the program put on the Decisions sheet, and standing the same
	// less those since deleted or changed. Fresh is what has been typed since.
	written, standing, fresh []models.TypedDecision
	isEdited                 bool
	// asOf is the date of its records.
	asOf     models.Date
	problems Problems
}

// typedRows reads the sheets of one workbook.
type typedRows struct {
	file string
	// asOf is the date of its records, and ours counts the headings that the program wrote.
	asOf     models.Date
	ours     map[string]int
	problems Problems
}

// readTyping finds nothing in a workbook that is not results, or has no work list.
func readTyping(f file) typing {
	withOrigin := func(origin string) []*grid.Sheet {
		return lists.Filter(f.Sheets, func(s *grid.Sheet) bool { return s.Result && s.Origin == origin })
	}
	var t typing
	r := &typedRows{file: f.Name, ours: map[string]int{}}
	for _, sheet := range withOrigin(models.WrittenSheet) {
		r.takeFrame(sheet)
		t.asOf, t.written = r.asOf, r.read(sheet, 1)
	}
	// A deleted sheet withdraws nothing, so that a slip of the hand loses nothing.
	shown := t.written
	if sheets := withOrigin(models.DecisionsSheet); len(sheets) > 0 {
		shown = nil
		for _, sheet := range sheets {
			shown = append(shown, r.read(sheet, 0)...)
		}
	}
	wasWritten, isShown := rowsByContent(t.written), rowsByContent(shown)
	for _, d := range t.written {
		row, found := isShown[contentOf(d)]
		t.isEdited = t.isEdited || !found
		if found {
			d.Place = row.Place
			t.standing = append(t.standing, d)
		} else if d.Ruling != "" && d.Lapsed == "" {
			t.standing = append(t.standing, withdrawn(d))
		}
	}
	for _, d := range shown {
		if _, found := wasWritten[contentOf(d)]; !found {
			t.fresh = append(t.fresh, d)
		}
	}
	for _, sheet := range withOrigin(models.WorkListSheet) {
		t.fresh = append(t.fresh, r.read(sheet, 0)...)
	}
	for i := range t.fresh {
		t.fresh[i].Since = r.asOf
	}
	t.isEdited, t.problems = t.isEdited || len(t.fresh) > 0 || len(r.problems) > 0, r.problems
	return t
}

// takeFrame reads the first row of the hidden sheet.
func (r *typedRows) takeFrame(sheet *grid.Sheet) {
	if sheet.Len() == 0 {
		return
	}
	if when, err := sheet.Row(0).Cell(0).When(cell.DateStyle{}); err == nil {
		r.asOf = when.Date()
	}
	for _, heading := range sheet.Row(0).Cells() {
		r.ours[plainText(heading)]++
	}
}

// plainText is the same whichever program has saved the cell.
func plainText(value cell.Cell) string { return strings.Join(strings.Fields(value.String()), " ") }

// read returns the rows of a sheet, from the first on, that hold anything typed. Whatever stands
// in a column that the program did not write is kept, as part of the reason.
func (r *typedRows) read(sheet *grid.Sheet, first int) (rows []models.TypedDecision) {
	header := first
	for header < sheet.Len() && !isDecisionHeader(sheet.Row(header)) {
		header++
	}
	if header == sheet.Len() {
		if sheet.Len() > first {
			const remedy = "Put back the headings %q and %q, or delete the sheet."
			r.refuse(sheet, "", "Its headings have been changed, so what is typed there cannot be read.",
				fmt.Sprintf(remedy, models.ClassHeading, models.IDHeading))
		}
		return nil
	}
	head := r.headerOf(sheet.Row(header))
	for i := header + 1; i < sheet.Len(); i++ {
		if d, isTyped := r.readRow(sheet, sheet.Row(i), head); isTyped {
			rows = append(rows, d)
		}
	}
	return rows
}

// typedHeader is the header row of such a sheet.
type typedHeader struct {
	// columns holds the first of each heading.
	columns map[string]int
	// labels goes before what is typed in a column that a person added. isOurs marks the others.
	labels map[int]string
	isOurs []bool
}

func (r *typedRows) headerOf(row grid.Row) *typedHeader {
	head := &typedHeader{columns: map[string]int{}, labels: map[int]string{}, isOurs: make([]bool, row.Width())}
	met := map[string]int{}
	for column, value := range row.Cells() {
		heading := plainText(value)
		met[heading]++
		if met[heading] == 1 {
			head.columns[heading] = column
		}
		// Without the hidden sheet, no column can be told from ours.
		head.isOurs[column] = met[heading] <= r.ours[heading] || len(r.ours) == 0
		head.labels[column] = heading + ": "
	}
	return head
}

func isDecisionHeader(row grid.Row) bool {
	matches := 0
	for _, value := range row.Cells() {
		if text := value.String(); text == models.ClassHeading || text == models.IDHeading || text == "Order" {
			matches++
		}
	}
	return matches >= 2
}

func (r *typedRows) readRow(sheet *grid.Sheet, row grid.Row, head *typedHeader) (models.TypedDecision, bool) {
	under := func(heading string) cell.Cell {
		if column, found := head.columns[heading]; found {
			return row.Cell(column)
		}
		return cell.Cell{}
	}
	at := func(heading string) string { return cell.Name(head.columns[heading], row.Number) }
	var notes []string
	if reason := plainText(under(models.ReasonHeading)); reason != "" {
		notes = append(notes, reason)
	}
	for column := range row.Width() {
		if column < len(head.isOurs) && head.isOurs[column] {
			continue
		}
		if text := plainText(row.Cell(column)); text != "" {
			notes = append(notes, head.labels[column]+text)
		}
	}
	word, by := plainText(under(models.DecisionHeading)), plainText(under(models.DecidedByHeading))
	month := under(models.MonthHeading)
	if word == "" && month.Kind == cell.Empty && by == "" && notes == nil {
		return models.TypedDecision{}, false
	}
	d := models.TypedDecision{Lapsed: plainText(under(models.LapsedHeading)), UnitDecision: models.UnitDecision{
		Class: plainText(under(models.ClassHeading)), AssetID: under(models.IDHeading).String(),
		Ruling: models.Ruling(strings.ToLower(word)), Reason: strings.Join(notes, "; "), DecidedBy: by,
		Place: models.Place{File: r.file, Sheet: sheet.Name, Cell: at(models.DecisionHeading)},
	}}
	if since, err := under(models.SinceHeading).When(cell.DateStyle{}); err == nil {
		d.Since = since.Date()
	}
	switch {
	case word != "" && !slices.Contains(models.Rulings(), d.Ruling):
		r.refuse(sheet, d.Place.Cell, findings.Quote(word)+" is not a decision.",
			"Choose do, defer, keep or done. Any other words go under "+findings.Quote(models.ReasonHeading)+".")
	case word != "" && d.AssetID == "":
		r.refuse(sheet, d.Place.Cell, "This decision is for no asset id.", "Give the unit's id, or clear the decision.")
	}
	var isMonth bool
	d.Month, isMonth = monthIn(month, d.Ruling, r.asOf)
	if !isMonth {
		r.refuse(sheet, at(models.MonthHeading), findings.Quote(month.String())+" is not a month.",
			"Type it like 2027-03 or March 2027.")
	}
	return d, true
}

// monthIn returns the first day of a month. A name alone is the next such month, or for work
// that is done the nearest. A deferral's twelve months run from when it was typed.
func monthIn(value cell.Cell, ruling models.Ruling, asOf models.Date) (month models.Date, ok bool) {
	const yearsAhead, halfYear = 50, 6
	start := asOf.AddDays(1)
	monthsOn := func(months int) models.Date {
		return models.DateOf(time.Date(start.Year, start.Month+time.Month(months), 1, 0, 0, 0, 0, time.UTC))
	}
	if value.IsNone() {
		if ruling == models.RuledDefer && !asOf.IsZero() {
			month = monthsOn(12)
		}
		return month, true
	}
	if named := cell.MonthNamed(strings.ToLower(value.String())); named > 0 && !asOf.IsZero() {
		ahead := (named - int(start.Month) + 12) % 12
		if ruling == models.RuledDone && ahead > halfYear {
			ahead -= 12
		}
		return monthsOn(ahead), true
	}
	when, err := value.When(cell.DateStyle{LatestYear: cmp.Or(asOf.Year, 2000) + yearsAhead, Serials: true})
	if err != nil || when.Precision == cell.ToYear || when.Placeholder() {
		return month, false
	}
	return models.Date{Year: when.Date().Year, Month: when.Date().Month, Day: 1}, true
}

func (r *typedRows) refuse(sheet *grid.Sheet, at, found, remedy string) {
	r.problems = append(r.problems,
		Problem{Place: models.Place{File: r.file, Sheet: sheet.Name, Cell: at}, Found: found, Remedy: remedy})
}
