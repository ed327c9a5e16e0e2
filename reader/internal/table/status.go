package table

import (
	"fmt"
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	v "wearout/reader/internal/vocab"
)

// codebook is what the user has said of the codes in one column.
type codebook struct {
	rules rules.Set
	// said caches the meanings of the first values met.
	said map[cell.Cell]cell.Status
	// recoded is set where the user's codes show that 1 and 0 are no plain yes and no.
	recoded *bool
}

// mostCodes is how many different values a column of codes can have.
const mostCodes = 1000

// Declared returns the meaning that the user has given a value in a column, or Unknown.
func (t *Table) Declared(column *Column, value cell.Cell) cell.Status {
	if len(t.Sheet.Rules) == 0 || column == nil {
		return cell.Unknown
	}
	if column.style.codes == nil {
		column.style.codes = &codebook{
			rules: t.Sheet.Rules.Of(rules.Value, column.Header), said: map[cell.Cell]cell.Status{},
		}
	}
	book := column.style.codes
	status, known := book.said[value]
	if !known {
		if rule := book.rules.Naming(value); rule != nil {
			status = rule.Meaning
		}
		if len(book.said) < mostCodes {
			book.said[value] = status
		}
	}
	return status
}

// StatusOf returns what a value in a column says became of a unit, by the user's
// word or else its own.
func (t *Table) StatusOf(column *Column, value cell.Cell) cell.Status {
	if declared := t.Declared(column, value); declared != cell.Unknown {
		return declared
	}
	status := value.Status()
	if column.style.states != nil {
		status = column.style.states.of(value)
	}
	isCause := column.style.causes && status == cell.Unknown && value.Kind == cell.Text
	if isCause && !value.IsNone() && !value.SaysEnded() {
		return cell.Failed
	}
	book := column.style.codes
	if status != cell.Yes && status != cell.No || book == nil || len(book.rules) == 0 {
		return status
	}
	if book.recoded == nil {
		book.recoded = new(t.isCodedFromOne(column) || t.overrulesFlags(column))
	}
	if *book.recoded {
		return cell.Unknown
	}
	return status
}

// overrulesFlags reports whether the user has given a yes or a no the opposite of its usual meaning.
func (t *Table) overrulesFlags(column *Column) bool {
	return t.holds(column, func(c cell.Cell) bool {
		own, declared := c.Status(), t.Declared(column, c)
		saysFailed := (own == cell.Yes) != column.Inverted
		isFlag := own == cell.Yes || own == cell.No
		return isFlag && declared != cell.Unknown && saysFailed != (declared == cell.Failed)
	})
}

// isCodedFromOne reports a column such as R's, where 1 is a survivor and 2 a failure.
func (t *Table) isCodedFromOne(column *Column) bool {
	return !t.Any(column, func(c cell.Cell) bool { return c.Status() == cell.No }) &&
		t.Any(column, func(c cell.Cell) bool { return IsFigure(c) && c.Status() == cell.Unknown })
}

// Says reports whether any value of a column, which may be nil, has one of some statuses.
func (t *Table) Says(column *Column, statuses ...cell.Status) bool {
	says := func(c cell.Cell) bool { return slices.Contains(statuses, t.StatusOf(column, c)) }
	return column != nil && t.Any(column, says)
}

// Stated returns a cell's status as it stands, and faults nothing.
func (r *Row) Stated(column *Column) cell.Status {
	if column == nil {
		return cell.Unknown
	}
	return r.table.StatusOf(column, r.Value(column))
}

// Declared returns the meaning that the user has given a cell, or Unknown.
func (r *Row) Declared(column *Column) cell.Status { return r.table.Declared(column, r.Value(column)) }

// Status reads what became of a unit: Failed, Removed, InService, No for "not
// failed", or Unknown for an empty or a bad cell.
func (r *Row) Status(column *Column) cell.Status {
	if column == nil {
		return cell.Unknown
	}
	value := r.Value(column)
	status := r.table.StatusOf(column, value)
	if status == cell.LetterF {
		status = r.letterF(column)
	}
	switch {
	case status == cell.Unknown && value.IsNone():
		column.style.unfailed++
		return status
	case status == cell.Unknown && r.table.logged && value.SaysEnded():
		status = cell.Removed
	case status == cell.Unknown && (r.table.logged || column.isCode(value)):
		status = cell.InService // the screen speaks up about it
	case status == cell.Unknown, status == cell.FailedBefore, status == cell.Void:
		r.queryCode(column)
		return cell.Unknown
	case status == cell.Yes && column.Inverted:
		status = cell.InService
	case status == cell.Yes, status == cell.No && column.Inverted:
		status = cell.Failed
	}
	if status == cell.Failed {
		column.style.failed++
	} else {
		column.style.unfailed++
	}
	return status
}

func (r *Row) letterF(column *Column) cell.Status {
	if column.style.letterF == nil {
		var statuses cell.Statuses
		for row := range r.table.rows() {
			statuses.Add(row.Cell(column.Index))
		}
		column.style.letterF = new(statuses.MeaningOfF())
	}
	return *column.style.letterF
}

// query is a row with a status that is not understood. Only the whole column shows
// whether that is a slip, which may be skipped, or a code, which must be explained.
type query struct {
	column *Column
	row    int
	value  string
}

func (r *Row) queryCode(column *Column) {
	if found, remedy, is := Unreadable(r.Value(column)); is {
		r.Fault(column, found, remedy)
	} else if r.query.column == nil {
		r.query = query{column, r.Number, r.Value(column).String()}
	}
}

func (q query) fault(t *Table) findings.Problem {
	return findings.Problem{
		Place: t.PlaceOf(q.column, q.row),
		Found: findings.Quote(q.value) + " under " + q.column.quoted() + " does not say whether the unit failed.",
		Remedy: `Type "failed", "removed" (taken out before it failed) or "in service". ` +
			`If it is a code of yours, say what it means with --value "CODE=MEANING".`,
	}
}

// settleQueries faults a column's few slips, or asks once what its codes mean.
func (r *Reader) settleQueries(t *Table, queries []query) {
	const slips, rare = 2, 10
	for _, column := range t.Columns {
		own := lists.Filter(queries, func(q query) bool { return q.column == column })
		fewer := column.style.unfailed
		if !t.Has(failureTimes...) {
			fewer = min(fewer, column.style.failed)
		}
		if len(own) <= slips || rare*len(own) <= fewer {
			for _, q := range own {
				t.badRows = true
				r.Log.BadRow(q.fault(t))
			}
			continue
		}
		var codes []string
		if t.isCodedFromOne(column) && t.Says(column, cell.Yes) {
			codes = append(codes, "1")
		}
		for _, q := range own {
			r.Log.LeaveOut(t.PlaceOf(nil, q.row), "The row's status is not known.")
			if len(codes) < mostCodes && !slices.Contains(codes, q.value) {
				codes = append(codes, q.value)
			}
		}
		r.Log.Stop(t.PlaceOf(column, own[0].row), unexplained("a unit failed", column, codes)+".",
			"Run with "+valueOptions(column, codes, rules.Meanings))
		r.Log.Ask(t.whatCodes(column, codes, unitSenses)...)
	}
}

// unexplained starts a sentence on what some codes leave open.
func unexplained(whether string, column *Column, codes []string) string {
	return fmt.Sprintf("It is not known whether %s where %s stands under %s",
		whether, findings.List(codes, "or"), column.quoted())
}

// valueOptions ends a sentence with the options that give some codes one of some meanings. A number
// comes with its header, since other columns may have it too.
func valueOptions(column *Column, codes []string, meanings string) string {
	const most = 8
	var options []string
	for _, code := range codes[:min(len(codes), most)] {
		if code == rules.Empty || IsFigure(textCell(code)) {
			code = column.Header + "=" + code
		}
		options = append(options, rules.Option(rules.Value, code, "MEANING"))
	}
	if len(codes) > most {
		options = append(options, "and so on")
	}
	return strings.Join(options, " ") + ", where MEANING is " + meanings + "."
}

// checkFlags says which way round a bare 1 or yes was read, under a header that
// leaves that open.
func (t *Table) checkFlags(log *findings.Log) {
	column := t.Column(v.Status)
	if !t.Says(column, cell.Yes) {
		return
	}
	place, header := t.HeaderPlace(column), column.quoted()
	switch {
	case !column.Inverted:
		log.Warn(`%s: under %s, 1 or yes was read as failed and 0 or no as not failed. `+
			`Head the column "failed" to confirm this, or "in service" if it is the other way round.`, place, header)
		log.Doubt(t.whatIs(column, "", v.Failed, censored))
	case column.named.Rank != v.Mapped && v.HasWord(column.Header, "censoring"):
		log.Warn(`%s: under %s, 1 or yes was read as not failed and 0 or no as failed. `+
			`Head the column "censored" to confirm this, or "failed" if it is the other way round.`, place, header)
		log.Doubt(t.whatIs(column, "", v.Failed, censored))
	}
}
