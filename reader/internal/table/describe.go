package table

import (
	"cmp"

	"wearout/models"
	v "wearout/reader/internal/vocab"
)

var formNames = map[Kind]string{
	AgeRegister: "register, ages", Cohorts: "cohort matrix", LifeTable: "life table", Inspections: "inspections",
	Totals: "yearly totals", Log: "failure log", CostRows: "costs", CostLabels: "costs", Mapping: "header mapping",
	Risks: "risk multipliers",
}

// Form names the table's kind for users.
func (t *Table) Form() string {
	switch {
	case t.form != nil:
		return t.form.name
	case t.LogsReplacements():
		return "replacement log"
	case t.Kind != Register:
		return formNames[t.Kind]
	case t.Has(v.InstallDate):
		return "register, dates"
	}
	return "register, years"
}

// Describe says how the table was understood, once its rows have been read.
func (t *Table) Describe() models.Table {
	described := models.Table{Place: t.Place(), Form: t.Form(), Rows: t.rowsRead}
	for _, column := range t.Columns {
		field := cmp.Or(column.Name(), column.Role)
		if column.SinceEntry {
			field = v.TimeWatched
		} else if field == "" && column.Tested {
			field = "possible factor"
		}
		switch {
		case field != "":
			described.Columns = append(described.Columns, models.Column{Header: column.Header, Field: field})
		case t.Kind != Cohorts || column.Year == 0:
			described.IgnoredColumns = append(described.IgnoredColumns, column.Header)
		}
	}
	if years := t.Years(); t.Kind == Cohorts {
		span := years[0].Header + " to " + years[len(years)-1].Header
		described.Columns = append(described.Columns, models.Column{Header: span, Field: v.Failures})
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
