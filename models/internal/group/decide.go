package group

import (
	"cmp"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
	"wearout/models/internal/life"
)

// Decision is that on a class's units by their ages. Where they form Groups, its Recommendation
// is the best single rule for them all.
type Decision struct {
	*decide.Decision
	// Division is nil where there are no units, or nothing is to be recommended.
	Division *Division
	// Doubt is nil unless it holds back the class's rule.
	Doubt *Doubt
}

// MultiplierDraws returns, for each of some groups and each draw of the life, the factor by which that
// draw moves the group's multiplier. It is given each unit's group.
type MultiplierDraws func(groupOf []int8, groups int) [][]float64

// Decide solves the standard unit, and the groups if there are any. The draws may be nil.
func Decide(units *Class, standard decide.Class, draws MultiplierDraws) (d Decision) {
	if len(units.Units) > 0 && standard.Withheld == nil {
		d.Division = Divide(units)
		d.Division.Advise(&standard)
		standard.Groups = d.Division.asParts(draws)
	}
	d.Decision = decide.On(&standard)
	if d.Recommendation == nil {
		return d
	}
	rec := *d.Recommendation
	isWithheld := rec.TooUncertain || rec.PoorFit
	if isWithheld {
		d.Doubt = units.doubt(&standard)
	}
	if standard.Groups == nil {
		return d
	}
	d.Findings.Add(finding.StandardUnit())
	flagged := func(r *decide.Recommendation, count float64) *decide.Recommendation {
		r = r.For(count)
		r.WearOutUncertain, r.PoorFit, r.TooUncertain = rec.WearOutUncertain, rec.PoorFit, rec.TooUncertain
		r.Extrapolated, r.NoChange = maybe.Or(r.Age, 0) > standard.OldestAge, r.NoChange || isWithheld
		return r
	}
	d.Recommendation = flagged(d.Division.OneRule(&rec, standard.IsRemote), units.InService)
	for i := range d.Division.Groups {
		g := &d.Division.Groups[i]
		g.Count *= units.InService / (units.InService - units.Undated)
		g.Advice = flagged(g.Advice, g.Count)
	}
	return d
}

// asParts returns the groups as the standard unit's decision weighs them.
func (d *Division) asParts(draws MultiplierDraws) (parts []decide.GroupAdvice) {
	moves := make([][]float64, len(d.Groups))
	if draws != nil && d.Groups != nil && d.Present == nil {
		moves = draws(d.GroupOf, len(d.Groups))
	}
	for i, g := range d.Groups {
		parts = append(parts, decide.GroupAdvice{
			Share: g.Count / (d.InService - d.Undated), Multiplier: g.Multiplier, Power: g.Power, Moves: moves[i],
			FailureCost: g.FailureCost(), PlannedCost: g.Planned, Advice: g.Advice,
		})
	}
	return parts
}

// someDraws returns up to so many of the Draws.
func (c *Class) someDraws(most int) []life.Life {
	return lists.Map(lists.Evenly(len(c.Draws), most), func(i int) life.Life { return c.Draws[i] })
}

// doubt returns the lives under all of which a unit must be due, where the rule is in doubt.
func (c *Class) doubt(standard *decide.Class) *Doubt {
	const versions = 40
	doubt := &Doubt{Lives: append(c.someDraws(versions), cmp.Or(c.Present, c.New))}
	if standard.Observed != nil {
		doubt.Lives = append(doubt.Lives, standard.Observed)
	}
	inUse := standard.Settings.Model(standard.Life.Curve).Annuity(c.Current())
	for _, l := range doubt.Lives {
		ratio := 1.0
		if c.Present == nil {
			ratio = standard.Settings.Model(l).Annuity(c.Current()) / inUse
		}
		doubt.Annuities = append(doubt.Annuities, ratio)
	}
	return doubt
}

// Current is today's rule.
func (c *Class) Current() discrete.Rule {
	return discrete.Rule{From: discrete.Never, Age: maybe.Or(c.Settings.CurrentAge, discrete.Never)}
}
