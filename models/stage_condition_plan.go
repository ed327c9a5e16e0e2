package models

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"wearout/internal/lists"
	"wearout/models/internal/asset"
	"wearout/models/internal/condition"
	"wearout/models/internal/finding"
)

// fleets returns one for each group, with states that reach so many years past the rules' work.
// Its periods are years, whatever the class's.
func (g *graded) fleets(w *work, years int) []asset.Fleet {
	current, fleets := g.currentRule(), make([]asset.Fleet, len(g.groups))
	for i, own := range g.groups {
		standings := lists.Map(own.members, func(member int32) condition.Standing {
			return g.units[w.fleet.rows[member]].Standing
		})
		layout := own.pricer.Layout([]condition.Rule{own.policy.Rule, current}, standings, years)
		costs := condition.Costs{Prices: own.policy.Prices, Consequence: own.Consequence}
		advised := layout.Asset(own.policy.Rule, costs)
		fleets[i] = asset.Fleet{
			Advised: advised, Current: layout.Asset(current, costs), PerYear: 1,
			Prices: asset.Prices{Cash: own.Cash, Consequence: own.Consequence, Planned: own.Planned,
				Metres: own.Metres},
			Rate: w.caseRate, Cohorts: g.cohorts(w, own, advised),
		}
		if terms := own.pricer.Terms; g.Use == ForUpkeep {
			terms.Force = math.Log1p(fleets[i].Rate)
			fleets[i].PoorPrice = terms.PoorPrice(own.Planned)
		}
		g.groups[i].fleet = &fleets[i]
	}
	return fleets
}

// cohorts joins the units of a group that are in one state, with the same work due in the same month.
func (g *graded) cohorts(w *work, own gradedGroup, advised *condition.Asset) (cohorts []asset.Cohort) {
	type key struct {
		state  asset.State
		next   asset.Action
		months float64
	}
	places := map[key]int{}
	for _, member := range own.members {
		u := &g.units[w.fleet.rows[member]]
		k := key{advised.StateOf(u.Standing, u.next, u.wait), u.next, math.Ceil(12 * u.wait)}
		i, isKnown := places[k]
		if !isKnown {
			i, places[k] = len(cohorts), len(cohorts)
			cohorts = append(cohorts, asset.Cohort{State: k.state, Next: k.next, DueIn: max(k.months-0.5, 0) / 12})
			if g.Use == ForUpkeep {
				// A unit's urgency is then set against its state's, and not against its neighbours'.
				cohorts[i].Risk = max(advised.Poor(advised.Serve(k.state, asset.Open).Next[0].To), 1e-3)
			}
		}
		cohorts[i].Count += w.fleet.Units[member].Count
		cohorts[i].Members = append(cohorts[i].Members, member)
	}
	return cohorts
}

// takeStates makes the profiles from the units in each state, by fleet and by year from today.
func (g *graded) takeStates(c *ClassResult, advised, current [][][]float64) {
	g.ByLength = g.groups[0].Metres > 0
	profile := func(states [][][]float64, assetOf func(*asset.Fleet) asset.Asset) []GradeYear {
		tally := g.newTally(len(states[0]))
		for i, own := range g.groups {
			a := assetOf(own.fleet).(*condition.Asset)
			for year, units := range states[i] {
				for state, count := range units {
					if count > 0 {
						tally.add(year, count, own.Metres, a.GradesIn(asset.State(state)))
					}
				}
			}
		}
		return tally.profile(c.AsOf, g.poorFrom())
	}
	g.Profile = profile(advised, func(f *asset.Fleet) asset.Asset { return f.Advised })
	if g.Use == ForCost {
		g.Current = profile(current, func(f *asset.Fleet) asset.Asset { return f.Current })
	}
	// The two forecasts read a little differently into the same records, but there is one today.
	g.Current[0] = g.Profile[0]
}

// forecastLeftAlone makes the profile of units that do not fail, with no work.
func (g *graded) forecastLeftAlone(w *work) {
	costsOf, _ := w.class.costsBy()
	years := int(w.settings.Horizon)
	tally := g.newTally(years + 1)
	g.ByLength = w.class.attribute(OwnLength) != nil
	for row := range w.class.Register.Assets {
		if a := &w.class.Register.Assets[row]; a.InService {
			metres := costsOf(row).Metres
			g.tracker.LeftAlone(g.units[row].Standing, years, func(year int, grades []float64) {
				tally.add(year, a.Count, metres, grades)
			})
		}
	}
	g.Current = tally.profile(w.class.AsOf, g.poorFrom())
}

// gradeTally sums units, and their lengths, by year and grade.
type gradeTally struct{ units, metres [][]float64 }

func (g *graded) newTally(years int) (t gradeTally) {
	for range years {
		t.units = append(t.units, make([]float64, len(g.Grades)))
		t.metres = append(t.metres, make([]float64, len(g.Grades)))
	}
	return t
}

func (t gradeTally) add(year int, count, metres float64, grades []float64) {
	floats.AddScaled(t.units[year], count, grades)
	floats.AddScaled(t.metres[year], count*metres, grades)
}

func (t gradeTally) profile(asOf Date, poorFrom int) (years []GradeYear) {
	for year, units := range t.units {
		amounts := t.metres[year]
		if floats.Sum(amounts) == 0 {
			amounts = units
		}
		poor := floats.Sum(amounts[poorFrom:]) / max(floats.Sum(amounts), 1e-9)
		years = append(years, GradeYear{Year: asOf.Year + year, Poor: poor, Units: units})
	}
	return years
}

// poorToday returns the share of the units, or of their length, that is poor as the plan begins.
// The fleets must have been made.
func (g *graded) poorToday() float64 {
	var poor, all float64
	for _, own := range g.groups {
		for _, cohort := range own.fleet.Cohorts {
			amount := cohort.Count * cmp.Or(own.Metres, 1)
			poor, all = poor+amount*own.fleet.Advised.(asset.Grader).Poor(cohort.State), all+amount
		}
	}
	return poor / all
}

// unit returns what is known of a row of the register that is in service.
func (g *graded) unit(asOf Date, row int) UnitCondition {
	u := &g.units[row]
	known := UnitCondition{PoorInFiveYears: &u.poorChance}
	if u.Grade >= 0 {
		known.Condition = g.Grades[u.Grade].Name
	}
	if u.next == asset.Inspect && !asOf.IsZero() {
		known.NextInspection = dateAt(asOf.AddDays(1).Years() + u.wait)
	}
	return known
}

// reason says what a row's advice rests on.
func (g *graded) reason(row int) string {
	u := &g.units[row]
	grade := ""
	if u.Grade >= 0 {
		grade = g.Grades[u.Grade].Name
	}
	return finding.GradeReason(grade, u.Since, u.Refurbished && (u.Grade < 0 || g.canRefurbish), u.Pace)
}
