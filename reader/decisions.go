package reader

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// unitKey is a unit's class and id.
type unitKey [2]string

func inOrderOfUnit(decided map[unitKey]models.UnitDecision) []models.UnitDecision {
	return slices.SortedFunc(maps.Values(decided), func(a, b models.UnitDecision) int {
		return cmp.Or(cmp.Compare(a.Class, b.Class), cmp.Compare(a.AssetID, b.AssetID))
	})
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
	units := servingUnits(r.study, rows)
	decided, depthOf := map[unitKey]models.UnitDecision{}, map[unitKey]int{}
	for i, d := range rows {
		if !r.stands(&d, units[strings.ToLower(d.AssetID)]) {
			continue
		}
		key := unitKey{d.Class, d.AssetID}
		switch first, met := decided[key]; {
		case !met:
			decided[key], depthOf[key] = d.UnitDecision, depths[i]
		case depthOf[key] == depths[i] && (first.Ruling != d.Ruling || first.Month != d.Month):
			found := fmt.Sprintf("The unit %s has another decision at %s.", findings.Quote(d.AssetID), first.Place)
			r.log.Stop(d.Place, found, "Keep one of the two.")
		}
	}
	r.study.Decisions = inOrderOfUnit(decided)
}

// decisionIn reads a row, and reports whether it holds a sound decision.
func (r *reading) decisionIn(t *table.Table, row grid.Row) (models.UnitDecision, bool) {
	under := func(name string) cell.Cell { return t.CellAt(t.Column(name), int32(row.Number)) }
	text := func(name string) string { return plainText(under(name)) }
	place := func(name string) models.Place { return t.PlaceOf(t.Column(name), row.Number) }
	d := models.UnitDecision{
		Class: text(vocab.Class), AssetID: text(vocab.AssetID), Ruling: vocab.RulingOf(text(vocab.Decision)),
		Reason: text(vocab.DecisionReason), DecidedBy: text(vocab.DecidedBy), Place: place(vocab.Decision),
	}
	month, isMonth := monthIn(under(vocab.DecisionMonth), d.Ruling, r.study.AsOf())
	d.Month = month
	switch {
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
	unit, err := unitOf(d, namesakes)
	switch {
	case err != nil && hasLeft(r.study, d.AssetID):
		r.log.Note(notObeyed, d.Place, findings.Quote(d.AssetID), "the unit has left service")
		return false
	case err != nil:
		r.log.Warn(notObeyed, d.Place, findings.Quote(d.AssetID), err)
		return false
	}
	d.Class, d.AssetID = unit.class.Name, unit.id
	// A table does not say when it was typed, but a unit installed since the work's month is its successor.
	if d.Ruling != models.RuledDefer && !d.Month.IsZero() {
		d.Since = d.Month.AddDays(-1)
	}
	why := lapse(d, unit)
	if why != "" {
		r.log.Note("%s: the decision on %s has lapsed, because %s.", d.Place, findings.Quote(d.AssetID), why)
	}
	return why == ""
}
