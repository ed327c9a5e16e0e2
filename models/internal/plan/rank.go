package plan

import (
	"cmp"
	"slices"

	"wearout/internal/lists"
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
)

// Outcome is what the plan finds for one unit.
type Outcome struct {
	// Deadline is as in an asset.Fleet, and DueIn is the months until its next Action.
	Deadline, DueIn, Risk float64
	// Gain and Price are those of its best buy, and the price is 0 where nothing can be bought.
	// ratio is theirs, or its whole site's, allowing for the limits of the later years.
	Gain, Price, ratio float64
	// Rank counts from 1 over all classes, and is 0 where nothing can be bought.
	Rank   int32
	Action asset.Action
}

func (p *planner) outcomes(of *allocate.Plan) []Outcome {
	all := make([]Outcome, len(p.places))
	for i := range all {
		unit, a := int32(i), &all[i]
		chain, cohort := p.cohortOf(unit)
		*a = Outcome{Deadline: chain.Deadline, DueIn: p.monthsUntilDue(unit), Risk: p.risk(unit), Action: cohort.Next}
		choices := chain.Asset.Actions(cohort.State)
		if cohort.Next > asset.Inspect && a.DueIn <= 12 {
			choices = []asset.Action{cohort.Next}
		}
		if o := p.overruled[unit]; o != nil && o.Ruling == Keep {
			continue
		}
		for _, action := range choices {
			if action == asset.Inspect {
				continue
			}
			part := p.part(unit, action)
			gain := part.Own(p.gain(unit, action))
			ratio := (gain + part.PriceRatio*of.Foresight(part.Fleet, part.Cohort, action)) / part.Price
			if a.Price == 0 || ratio > a.ratio {
				a.Gain, a.Price, a.ratio = gain, part.Price, ratio
			}
		}
	}
	for _, site := range p.Contracts {
		var gain, price float64
		for _, unit := range site {
			gain, price = gain+all[unit].ratio*all[unit].Price, price+all[unit].Price
		}
		for _, unit := range site {
			all[unit].ratio = gain / max(price, 1e-100)
		}
	}
	return all
}

// UnitOf indexes a study's classes, and that one's units.
type UnitOf struct{ Class, Unit int32 }

// rank numbers the units of all classes by gain for their price, and returns the best buys.
// After those come a few units whose own records stand out, whatever their rank.
func (j *joint) rank() (buys []UnitOf) {
	type entry struct {
		UnitOf
		ratio    float64
		contract int32
	}
	var entries []entry
	for c, p := range j.planners {
		for i := range p.result.Outcomes {
			if o := &p.result.Outcomes[i]; o.Price > 0 && p.Units[i].Count > 0 {
				entries = append(entries, entry{UnitOf{int32(c), int32(i)}, o.ratio, int32(p.contractOf[int32(i)])})
			}
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.ratio != b.ratio {
			return cmp.Compare(b.ratio, a.ratio)
		}
		return cmp.Or(int(a.Class-b.Class), int(a.contract-b.contract), int(a.Unit-b.Unit))
	})
	const mostBuys, mostRecords, notable = 10, 3, 3
	var worst []entry
	rank := int32(0)
	for i, e := range entries {
		if i == 0 || e.contract == 0 || e.contract != entries[i-1].contract || e.Class != entries[i-1].Class {
			rank++
		}
		p := j.planners[e.Class]
		p.result.Outcomes[e.Unit].Rank = rank
		if i < mostBuys {
			buys = append(buys, e.UnitOf)
		} else if p.Repairs != nil && p.Repairs[e.Unit] >= notable {
			worst = append(worst, entry{UnitOf: e.UnitOf, ratio: p.Repairs[e.Unit] / p.result.Outcomes[e.Unit].Price})
		}
	}
	slices.SortStableFunc(worst, func(a, b entry) int { return cmp.Compare(b.ratio, a.ratio) })
	for _, e := range lists.Head(worst, mostRecords) {
		buys = append(buys, e.UnitOf)
	}
	return buys
}
