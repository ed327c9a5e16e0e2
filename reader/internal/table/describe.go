package table

import (
	"fmt"
	"slices"
	"strings"

	"wearout/models"
	"wearout/models/fields"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/vocab"
)

var formNames = map[Kind]string{
	AgeRegister: "register, ages", Cohorts: "cohort matrix", LifeTable: "life table", Inspections: "inspections",
	Totals: "yearly totals", Log: "failure log", CostRows: "costs", CostLabels: "costs", Mapping: "header mapping",
}

// Form names the table's kind for users.
func (t *Table) Form() string {
	switch {
	case t.Kind != Register:
		return formNames[t.Kind]
	case t.Has(vocab.InstallDate):
		return "register, dates"
	}
	return "register, years"
}

// Describe says how the table was understood, once its rows have been read.
func (t *Table) Describe() models.Table {
	described := models.Table{Place: t.Place(), Form: t.Form(), Rows: t.rowsRead}
	for _, column := range t.Columns {
		switch {
		case column.Field != nil:
			described.Columns = append(described.Columns, models.Column{Header: column.Header, Field: column.Name()})
		case column.Role != "":
			described.Columns = append(described.Columns, models.Column{Header: column.Header, Field: column.Role})
		case t.Kind != Cohorts || column.Year == 0:
			described.IgnoredColumns = append(described.IgnoredColumns, column.Header)
		}
	}
	if years := t.Years(); t.Kind == Cohorts {
		span := years[0].Header + " to " + years[len(years)-1].Header
		described.Columns = append(described.Columns, models.Column{Header: span, Field: vocab.Failures})
	}
	return described
}

// Headers returns the text of every header.
func (t *Table) Headers() []string {
	var headers []string
	for _, column := range t.Columns {
		headers = append(headers, column.Header)
	}
	return headers
}

// CheckColumns reports the columns that are not read although they may matter.
func (t *Table) CheckColumns(log *findings.Log) {
	for _, column := range t.Columns {
		if column.Field != nil || column.style.ignored || t.Kind == CostLabels || t.Kind == Mapping {
			continue
		}
		if column.rival != nil && column.rival.Field != nil {
			t.reportRival(log, column)
		} else if t.Kind.HoldsRecords() {
			t.reportUnread(log, column)
		}
	}
}

func (t *Table) reportRival(log *findings.Log, column *Column) {
	place, name := t.HeaderPlace(column), column.rival.Name()
	both := fmt.Sprintf("Both %s and %s could be the column %s.", findings.Quote(column.rival.Header), findings.Quote(column.Header), findings.Quote(name))
	switch {
	case t.profile(column).filled == 0, column.rival.Rank == vocab.Mapped && column.named.Rank != vocab.Mapped:
	case name == vocab.Class || name == vocab.AssetID || column.named.Rank == vocab.Vague && column.rival.Rank != vocab.Vague:
		log.Note("%s: %s The first was used; to use the other, run with --column %s.", place, both, findings.Quote(column.Header+"="+name))
	case column.rival.Rank == vocab.Canonical && column.named.Rank != vocab.Canonical && t.Kind != CostRows:
		log.Warn("%s: %s The first was used; to use the other, run with --column %s.", place, both, findings.Quote(column.Header+"="+name))
	default:
		log.Stop(place, both, "Rename the one that is not meant, or run with --column "+findings.Quote(column.Header+"="+vocab.Ignore)+".")
	}
}

// endWords in a header over dates suggest that units left service on them.
var endWords = slices.Concat(vocab.FailureWords, strings.Fields(
	"removal removed retired retirement replaced replacement renewed renewal abandoned decommissioned scrapped disposed out end ended"))

func (t *Table) reportUnread(log *findings.Log, column *Column) {
	p := t.profile(column)
	if p.filled == 0 || t.Kind == Cohorts && column.Year != 0 {
		return
	}
	unread := slices.DeleteFunc(fields.Columns(), func(f fields.Field) bool {
		return t.Has(f.Name) || f.Name != vocab.Class && !slices.Contains(reads[t.Kind], f.Name)
	})
	place, header := t.HeaderPlace(column), findings.Quote(column.Header)
	isRegister := t.Kind == Register || t.Kind == AgeRegister
	switch name := vocab.Misspelt(column.Header, unread); {
	case column.named.Field == nil && name != "" && vocab.Misspelt(column.Header, []fields.Field{{Name: name}}) != "":
		log.Doubt(place, fmt.Sprintf("The header %s is not known, but is close to %s.", header, findings.Quote(name)),
			fmt.Sprintf("Correct it, or run with --column %s (or %s).", findings.Quote(column.Header+"="+name), findings.Quote(column.Header+"="+vocab.Ignore)))
	case isRegister && p.isTime() && vocab.HasWord(column.Header, endWords...) && !vocab.HasWord(column.Header, "planned", "due", "expected", "warranty", "life", "last", "next"):
		log.Warn(`%s: the column %s was not read. If it says when units failed or were taken out, head it "failure date" or "removal date"; otherwise those units count as still in service.`, place, header)
	case column.named.IsSetting() && (column.named.Field.Required || column.named.Field.Kind == fields.YearOrDate):
		log.Warn("%s: the column %s was not read, because settings are not taken from a table of records. Put it with the costs.", place, header)
	case t.Kind == Cohorts && (column.named.Name() == vocab.Removed || p.isCount() && strings.ContainsAny(column.Header, "0123456789")),
		t.Kind == Totals && column.named.Name() == vocab.Removed:
		log.Warn("%s: the column %s was not read: a %s has no place for it, so the units it counts are taken to be still in service.", place, header, t.Form())
	}
}
