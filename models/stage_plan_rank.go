package models

import (
	"cmp"
	"slices"

	"wearout/internal/lists"
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
)

// unitAdvice is what the plan finds for one of a fleet's Units.
type unitAdvice struct {
	// deadline is as in an asset.Fleet, and months is the time until its next work is due.
	deadline, months float64
	risk             float64
	// gain and price are those of its best buy, and the price is 0 where nothing can be bought.
	// Ratio is theirs, or its whole site's, allowing for the limits of the later years.
	gain, price, ratio float64
	rank               int32
	action             asset.Action
	group              int8
}

func (p *planner) groupName(unit int32) string {
	if p.result.Groups == nil {
		return ""
	}
	return p.result.Groups[p.groupOf[unit]].Name
}

func (p *planner) unitAdvice(of *allocate.Plan) []unitAdvice {
	all := make([]unitAdvice, len(p.places))
	for i := range all {
		unit, a := int32(i), &all[i]
		if p.places[unit].fleet < 0 {
			continue
		}
		chain, cohort := p.cohortOf(unit)
		*a = unitAdvice{deadline: chain.Deadline, months: p.monthsUntilDue(unit), risk: p.risk(unit),
			action: cohort.Next}
		if p.groupOf != nil {
			a.group = p.groupOf[unit]
		}
		choices := chain.Asset.Actions(cohort.State)
		if cohort.Next > asset.Inspect && a.months <= 12 {
			choices = []asset.Action{cohort.Next}
		}
		if o := p.overruled[unit]; o != nil && o.Ruling == RuledKeep {
			continue
		}
		for _, action := range choices {
			if action == asset.Inspect {
				continue
			}
			part := p.part(unit, action)
			gain := part.Own(p.gain(unit, action))
			ratio := (gain + part.PriceRatio*of.Foresight(part.Fleet, part.Cohort, action)) / part.Price
			if a.price == 0 || ratio > a.ratio {
				a.gain, a.price, a.ratio = gain, part.Price, ratio
			}
		}
	}
	for _, site := range p.fleet.sites {
		var gain, price float64
		for _, unit := range site {
			gain, price = gain+all[unit].ratio*all[unit].price, price+all[unit].price
		}
		for _, unit := range site {
			all[unit].ratio = gain / max(price, 1e-100)
		}
	}
	return all
}

// rank numbers the units of all classes by gain for their price, and returns the best buys.
// After those come a few units whose own records stand out, whatever their rank.
func (j *jointPlan) rank(classes []*classPlan) (buys []BestBuy) {
	type entry struct {
		ratio             float64
		class, site, unit int32
	}
	var entries []entry
	for c, class := range classes {
		for i := range class.units {
			if a := &class.units[i]; a.price > 0 && j.planners[c].fleet.Units[i].Count > 0 {
				entries = append(entries, entry{a.ratio, int32(c), int32(j.planners[c].fleet.siteOf[int32(i)]),
					int32(i)})
			}
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.ratio != b.ratio {
			return cmp.Compare(b.ratio, a.ratio)
		}
		return cmp.Or(int(a.class-b.class), int(a.site-b.site), int(a.unit-b.unit))
	})
	const mostBuys, mostRecords, notable = 10, 3, 3
	records := lists.Map(j.planners, func(p *planner) func(int32) float64 { return p.fleet.records() })
	var worst []BestBuy
	rank := int32(0)
	for i, e := range entries {
		if i == 0 || e.site == 0 || e.site != entries[i-1].site || e.class != entries[i-1].class {
			rank++
		}
		a := &classes[e.class].units[e.unit]
		a.rank = rank
		failures := records[e.class](e.unit)
		if i < mostBuys {
			buys = append(buys, j.planners[e.class].bestBuy(e.unit, a, failures))
		} else if failures >= notable {
			worst = append(worst, j.planners[e.class].bestBuy(e.unit, a, failures))
		}
	}
	slices.SortStableFunc(worst, func(a, b BestBuy) int {
		return cmp.Compare(b.Failures/b.PlannedCost, a.Failures/a.PlannedCost)
	})
	return append(buys, worst[:min(len(worst), mostRecords)]...)
}

// records returns a way to look up how often a repaired unit has failed.
func (f *fleet) records() func(unit int32) float64 {
	if !f.Repaired || f.rows == nil {
		return func(int32) float64 { return 0 }
	}
	failures := make([]float64, len(f.class.Register.Assets))
	for _, repair := range f.class.Register.Repairs {
		failures[repair.Asset] += repair.Count
	}
	return func(unit int32) float64 { return failures[f.rows[unit]] }
}

func (p *planner) bestBuy(unit int32, a *unitAdvice, failures float64) BestBuy {
	members := p.fleet.members(unit)
	buy := BestBuy{
		Class: p.index, Unit: Unit{Count: members.Count}, Rank: int(a.rank), Age: members.Age,
		Metres: p.fleet.Units[unit].Metres,
		Site:   p.fleet.siteName(unit), Failures: failures, ExpectedFailures: a.risk, PlannedCost: a.price,
		Gain: a.gain, Reason: p.reason(unit),
	}
	if len(members.Units) == 1 {
		buy.ID = members.Units[0].ID
	}
	return buy
}
