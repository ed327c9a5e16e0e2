package reader

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// tabledDecision is a row of a table of decisions, in a file at some depth.
type tabledDecision struct {
	models.UnitDecision
	depth int
}

// readDecisions gives the study the decisions in its tables, and in those of its settings files.
func (r *reading) readDecisions() {
	var rows []models.TypedDecision
	var depths []int
	for _, t := range slices.Concat(r.tables, r.folder.Tables) {
		if t.Kind != table.Decisions {
			continue
		}
		for row := range t.Lines() {
			if d, ok := r.decisionIn(t, row); ok {
				rows, depths = append(rows, models.TypedDecision{UnitDecision: d}), append(depths, t.Sheet.Depth)
			}
		}
	}
	if len(rows) == 0 {
		return
	}
	units, decided := servingUnits(r.study, rows), map[[2]string]tabledDecision{}
	for i, d := range rows {
		if !r.stands(&d, units[strings.ToLower(d.AssetID)]) {
			continue
		}
		key := [2]string{d.Class, d.AssetID}
		switch first, met := decided[key]; {
		case !met:
			decided[key] = tabledDecision{d.UnitDecision, depths[i]}
		case first.depth == depths[i] && (first.Ruling != d.Ruling || first.Month != d.Month):
			r.log.Stop(d.Place, fmt.Sprintf("The unit %s has another decision at %s.", findings.Quote(d.AssetID),
				first.Place), "Keep one of the two.")
		}
	}
	for _, key := range slices.SortedFunc(maps.Keys(decided),
		func(a, b [2]string) int { return slices.Compare(a[:], b[:]) }) {
		r.study.Decisions = append(r.study.Decisions, decided[key].UnitDecision)
	}
}

// decisionIn reads a row, and reports whether it holds a sound decision.
func (r *reading) decisionIn(t *table.Table, row grid.Row) (models.UnitDecision, bool) {
	text := func(name string) string { return plainText(t.CellAt(t.Column(name), int32(row.Number))) }
	place := func(name string) models.Place { return t.PlaceOf(t.Column(name), row.Number) }
	d := models.UnitDecision{
		Class: text(vocab.Class), AssetID: text(vocab.AssetID), Ruling: vocab.RulingOf(text(vocab.Decision)),
		Reason: text(vocab.DecisionReason), DecidedBy: text(vocab.DecidedBy), Place: place(vocab.Decision),
	}
	month, isMonth := (&typedRows{asOf: r.study.AsOf()}).monthIn(t.CellAt(t.Column(vocab.DecisionMonth),
		int32(row.Number)), d.Ruling)
	switch d.Month = month; {
	case text(vocab.Decision) == "":
	case d.Ruling == "":
		r.log.Stop(d.Place, findings.Quote(text(vocab.Decision))+" is not a decision.",
			`Type do, defer, keep or done. Any other words go under "reason".`)
	case d.AssetID == "":
		r.log.Stop(place(vocab.AssetID), "This decision is for no asset id.",
			"Give the unit's id, or clear the decision.")
	case !isMonth:
		r.log.Stop(place(vocab.DecisionMonth), findings.Quote(text(vocab.DecisionMonth))+" is not a month.",
			"Type it like 2027-03 or March 2027.")
	default:
		return d, true
	}
	return d, false
}

// stands spells a decision's unit as the study does, or else says why the decision is not obeyed.
func (r *reading) stands(d *models.TypedDecision, namesakes []servingUnit) bool {
	const notObeyed = "%s: the decision on %s was not obeyed, because %s."
	unit, err := unitOf(d, namesakes)
	switch {
	case err != nil && hasLeft(r.study, d.AssetID):
		r.log.Note(notObeyed, d.Place, findings.Quote(d.AssetID), "the unit has left service")
		return false
	case err != nil:
		r.log.Warn(notObeyed, d.Place, findings.Quote(d.AssetID), err)
		return false
	}
	// A table does not say when it was typed, but a unit installed since the work's month is its successor.
	if d.Class, d.AssetID = unit.class.Name, unit.id; d.Ruling != models.RuledDefer && !d.Month.IsZero() {
		d.Since = d.Month.AddDays(-1)
	}
	why := lapse(d, unit)
	if why != "" {
		r.log.Note("%s: the decision on %s has lapsed, because %s.", d.Place, findings.Quote(d.AssetID), why)
	}
	return why == ""
}
