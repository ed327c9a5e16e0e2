package reader

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/findings"
)

// Follow has the study obey what people typed into the results that it follows from, and its own
// results carry that on. Replaced is the workbook that those will replace, or empty. Results that
// are among the inputs have been followed already. For bad typing the error is Problems.
func (in *Input) Follow(ctx context.Context, books *WorkLists, earlier []string, replaced string) error {
	var own typing
	var others []typing
	for _, path := range append(slices.Clone(earlier), replaced) {
		if path == "" {
			continue
		}
		t, err := books.typingIn(ctx, path)
		if err != nil && (path == replaced || ctx.Err() != nil) {
			return err
		} else if err != nil {
			continue // it is not about to be lost
		}
		for i := range t.problems {
			t.problems[i].Place.File = path // every month's workbook has the same name
		}
		if t.problems != nil {
			return t.problems
		}
		respell(t.fresh, in.Study)
		if path == replaced {
			own = t
		} else {
			others = append(others, t)
		}
	}
	// Where two workbooks take turns, the one that is replaced is the older.
	for i := range others {
		if !own.asOf.IsZero() && others[i].asOf.Years() > own.asOf.Years() {
			own, others[i] = others[i], own
		}
	}
	carried := &in.Originals.Carried
	in.Study.Decisions = slices.DeleteFunc(in.Study.Decisions, func(d models.UnitDecision) bool {
		return slices.ContainsFunc(carried.Decisions, func(t models.TypedDecision) bool { return t.Place == d.Place })
	})
	carried.Decisions = own.merged(append([]typing{{standing: carried.Decisions}}, others...))
	obey(in.Study, carried.Decisions)
	return nil
}

// IsEdited reports whether decisions or notes have been typed into a results workbook, or
// deleted from it, since it was written.
func IsEdited(ctx context.Context, path, password string) bool {
	f, err := openResults(ctx, path, password)
	return err == nil && readTyping(f).isEdited
}

// followInputs is Follow for the results that are among a study's own files.
func (r *reading) followInputs() {
	var books []typing
	for _, f := range r.files {
		t := readTyping(f)
		respell(t.fresh, r.study)
		for _, p := range t.problems {
			r.stop(p)
		}
		books = append(books, t)
	}
	r.folder.typed = (&typing{}).merged(books)
	obey(r.study, r.folder.typed)
}

// content is what a person typed, wherever and whenever that was.
type content models.UnitDecision

func contentOf(d models.TypedDecision) content {
	d.Class, d.Place = fields.ClassKey(d.Class), models.Place{}
	return content(d.UnitDecision)
}

func rowsByContent(rows []models.TypedDecision) map[content]models.TypedDecision {
	found := make(map[content]models.TypedDecision, len(rows))
	for _, d := range rows {
		found[contentOf(d)] = d
	}
	return found
}

// withdrawn turns a decision into a note of it. That keeps what was typed, and stops an older
// workbook from bringing the decision back.
func withdrawn(d models.TypedDecision) models.TypedDecision {
	was := "Was " + string(d.Ruling)
	if !d.Month.IsZero() {
		was += d.Month.Time().Format(", Jan 2006")
	}
	d.Reason = strings.TrimSuffix(was+": "+d.Reason, ": ")
	d.Ruling, d.Month, d.Lapsed = "", models.Date{}, ""
	return d
}

// ledger lists typed rows, oldest first, with at most one decision for a unit.
type ledger struct {
	rows []models.TypedDecision
	// ruled holds the place in rows of each unit's decision.
	ruled map[unitKey]int
}

func (r *ledger) add(d models.TypedDecision) {
	unit := unitKey{fields.ClassKey(d.Class), d.AssetID}
	at, isRuled := r.ruled[unit]
	switch {
	case isRuled && contentOf(r.rows[at]) == contentOf(d):
		return
	case isRuled && (d.Ruling != "" || contentOf(withdrawn(r.rows[at])) == contentOf(d)):
		r.rows[at] = withdrawn(r.rows[at])
		delete(r.ruled, unit)
	}
	if d.Ruling != "" {
		r.ruled[unit] = len(r.rows)
	}
	r.rows = append(r.rows, d)
}

// merged returns the workbook's rows with those of some others. What it has not met before is
// newer than what it carries, and what was typed into it is newest of all.
func (t *typing) merged(others []typing) []models.TypedDecision {
	all := ledger{ruled: map[unitKey]int{}}
	for _, d := range t.standing {
		all.add(d)
	}
	met := rowsByContent(t.written)
	for _, other := range others {
		for _, d := range slices.Concat(other.standing, other.fresh) {
			_, isMet := met[contentOf(d)]
			if _, isWithdrawn := met[contentOf(withdrawn(d))]; !isMet && (d.Ruling == "" || !isWithdrawn) {
				all.add(d)
			}
		}
	}
	for _, d := range t.fresh {
		all.add(d)
	}
	listed := map[content]bool{}
	return slices.DeleteFunc(all.rows, func(d models.TypedDecision) bool {
		isRepeat := listed[contentOf(d)]
		listed[contentOf(d)] = true
		return isRepeat
	})
}

// servingUnit is a unit in service. Installed is as Date.Years counts, and -Inf if it is unknown.
type servingUnit struct {
	class     *models.Class
	id        string
	installed float64
}

// servingUnits finds those that the rows name, by their ids in lower case.
func servingUnits(study *models.Study, rows []models.TypedDecision) map[string][]servingUnit {
	units := map[string][]servingUnit{}
	for _, d := range rows {
		units[strings.ToLower(d.AssetID)] = nil
	}
	for i := range study.Classes {
		c := &study.Classes[i]
		for _, g := range append(slices.Clip(c.Fleet), models.AgeGroup{Age: math.Inf(1), Units: c.Undated.Units}) {
			installed := math.Inf(-1)
			if !c.AsOf.IsZero() && c.Period != models.Cycle {
				installed = c.AsOf.AddDays(1).Years() - g.Age/c.Period.PerYear()
			}
			for _, unit := range g.Units {
				key := strings.ToLower(unit.ID)
				if namesakes, isWanted := units[key]; isWanted {
					units[key] = append(namesakes, servingUnit{c, unit.ID, installed})
				}
			}
		}
	}
	return units
}

func respell(rows []models.TypedDecision, study *models.Study) {
	if len(rows) == 0 {
		return
	}
	units := servingUnits(study, rows)
	for i, d := range rows {
		if unit, err := unitOf(&d, units[strings.ToLower(d.AssetID)]); err == nil {
			rows[i].Class, rows[i].AssetID = unit.class.Name, unit.id
		}
	}
}

const notObeyed = "%s: the decision on %s was not obeyed, because %s."

// obey adds the decisions that stand to the study's own, and marks the others as lapsed.
func obey(study *models.Study, rows []models.TypedDecision) {
	if len(rows) == 0 {
		return
	}
	units, decided := servingUnits(study, rows), map[unitKey]models.UnitDecision{}
	for _, d := range study.Decisions {
		decided[unitKey{d.Class, d.AssetID}] = d
	}
	tabled := maps.Clone(decided)
	for i := range rows {
		d := &rows[i]
		if d.Ruling == "" {
			continue
		}
		wasStanding := d.Lapsed == ""
		unit, err := unitOf(d, units[strings.ToLower(d.AssetID)])
		if err != nil {
			d.Lapsed = err.Error()
			if wasStanding && !hasLeft(study, d.AssetID) {
				findings.Add(&study.Warnings, notObeyed, d.Place, findings.Quote(d.AssetID), err)
			}
			continue
		}
		d.Class, d.AssetID, d.Lapsed = unit.class.Name, unit.id, lapse(d, unit)
		key := unitKey{d.Class, d.AssetID}
		if own, found := tabled[key]; found && d.Lapsed == "" {
			d.Lapsed = "the table of decisions in " + own.Place.File + " has this unit"
			if wasStanding && (own.Ruling != d.Ruling || own.Month != d.Month) {
				why := own.Place.String() + " has another"
				findings.Add(&study.Warnings, notObeyed, d.Place, findings.Quote(d.AssetID), why)
			}
		}
		if d.Lapsed == "" {
			decided[key] = d.UnitDecision
		}
	}
	study.Decisions = inOrderOfUnit(decided)
}

// unitOf prefers the class that a row names, and then the id as it is spelt.
func unitOf(d *models.TypedDecision, units []servingUnit) (servingUnit, error) {
	for _, fits := range []func(servingUnit) bool{
		func(u servingUnit) bool { return fields.ClassKey(u.class.Name) == fields.ClassKey(d.Class) },
		func(u servingUnit) bool { return u.id == d.AssetID },
	} {
		if slices.ContainsFunc(units, fits) {
			units = slices.DeleteFunc(slices.Clone(units), func(u servingUnit) bool { return !fits(u) })
		}
	}
	if len(units) == 0 {
		return servingUnit{}, errors.New("no unit in service has this id")
	}
	if other := units[len(units)-1].class; other != units[0].class {
		return servingUnit{}, fmt.Errorf("both %s and %s have this id", units[0].class.Name, other.Name)
	}
	// The oldest is the one that was meant.
	return units[len(units)-1], nil
}

// hasLeft reports whether the records say what became of an id.
func hasLeft(study *models.Study, id string) bool {
	return slices.ContainsFunc(study.Classes, func(c models.Class) bool {
		return slices.ContainsFunc(c.FailedUnits, func(u models.Unit) bool { return u.ID == id }) ||
			slices.ContainsFunc(c.RemovedUnits, func(u models.RemovedUnit) bool { return u.ID == id })
	})
}

// lapse says why a decision on a unit in service no longer stands, or nothing if it does.
func lapse(d *models.TypedDecision, unit servingUnit) string {
	const twoDays = 2.0 / 365
	asOf := unit.class.AsOf
	if asOf.IsZero() {
		return ""
	}
	if !d.Since.IsZero() && d.Since.Years() < asOf.Years() {
		newFrom := d.Since.AddDays(1).Years()
		if d.Ruling == models.RuledDone {
			// The work came before it was typed, and a register of years dates it from January.
			newFrom = min(newFrom, cmp.Or(d.Month, d.Since).Years()) - 1/unit.class.Period.PerYear()
		}
		if unit.installed > newFrom-twoDays {
			return "the unit has been replaced"
		}
	}
	if d.Ruling == models.RuledDefer && !d.Month.IsZero() && d.Month.Years() <= asOf.AddDays(1).Years() {
		return "its month has come"
	}
	return ""
}
