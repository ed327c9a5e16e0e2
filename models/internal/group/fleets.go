package group

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/asset"
	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// Advice is the rules by age that a class's units are to follow.
type Advice struct {
	*Division
	// Rule is the class's rule in force, unless ByCell gives each cell its own.
	Rule   discrete.Rule
	ByCell bool
	// Adapt gives a unit that is unlike its successors a deadline of its own. Under a Doubt,
	// any unit has one if it is due under every life, and no other does.
	Adapt bool
	Doubt *Doubt
	// RuleOnly allows no work but the rule's.
	RuleOnly bool
	// Standards is the class as so many standard units of each whole age.
	Standards []Unit

	deadlines map[int32]Deadline
}

// With returns the advice with some units' deadlines overruled. One of discrete.Never keeps a
// unit for good.
func (a Advice) With(deadlines map[int32]Deadline) *Advice {
	a.deadlines = deadlines
	return &a
}

// Versions returns the Standards as one fleet under each of some equally likely lives.
func (a *Advice) Versions(years int) []asset.Fleet {
	const versions = 16
	return lists.Map(a.someDraws(versions), func(l life.Life) asset.Fleet {
		class := &Class{Units: a.Standards, New: l, Settings: a.Settings}
		return (&Advice{Division: Divide(class), Rule: a.Rule}).Fleets(years)[0]
	})
}

// Deadline is the age at which a unit is to be replaced. If Fixed is set it is not to be sooner.
type Deadline struct {
	Age   float64
	Fixed bool
}

// Fleets returns the units ready to forecast for some years. Cohorts' Members index the class's Units.
func (a *Advice) Fleets(years int) (fleets []asset.Fleet) {
	d := a.Division
	type key struct {
		deadline
		fixed bool
	}
	for i := range d.Cells {
		cell := &d.Cells[i]
		rule := a.Rule
		if a.ByCell {
			rule = cell.advice.InForce().Engine()
		}
		for _, s := range d.strains(cell) {
			deadlineOf, members, keys := a.dueAges(&s, rule), map[key][]int32{}, []key(nil)
			for _, unit := range s.members {
				k := key{deadline: deadlineOf(d.Units[unit].Age)}
				if set, found := a.deadlines[unit]; found {
					k.age, k.fixed = set.Age, set.Fixed
				}
				if members[k] == nil {
					keys = append(keys, k)
				}
				members[k] = append(members[k], unit)
			}
			for _, k := range keys {
				f := asset.Fleet{
					Prices: cell.Prices(), Rate: k.rate, Deadline: k.age, InDoubt: a.Doubt != nil,
					Cohorts: d.cohorts(members[k], s.multiplier), Undated: d.UndatedShare(),
				}
				f.Opportunistic = cell.model.Costs().Opportunistic
				if d.Steady || d.turnsOverQuickly(cell, rule) {
					d.makeSteady(&f, cell, rule, d.Current())
				} else {
					d.makeAged(&f, &s, rule, years, a.RuleOnly || k.fixed)
				}
				fleets = append(fleets, f)
			}
		}
	}
	return fleets
}

// cohorts sorts some units by age, and has one for each.
func (d *Division) cohorts(members []int32, risk float64) (cohorts []asset.Cohort) {
	slices.SortFunc(members, func(a, b int32) int {
		return cmp.Or(cmp.Compare(d.Units[a].Age, d.Units[b].Age), int(a-b))
	})
	for len(members) > 0 {
		c, n := asset.Cohort{DueIn: discrete.Never, Multiplier: risk}, 0
		for ; n < len(members) && d.Units[members[n]].Age == d.Units[members[0]].Age; n++ {
			c.Count += d.Units[members[n]].Count
		}
		c.Members, members = members[:n:n], members[n:]
		cohorts = append(cohorts, c)
	}
	return cohorts
}

// makeAged counts in months where the class's periods are shorter.
func (d *Division) makeAged(f *asset.Fleet, s *strain, rule discrete.Rule, years int, ruleOnly bool) {
	f.PerYear = int(min(d.Settings.PerYear, 12))
	stride := d.Settings.PerYear / float64(f.PerYear)
	inStrides := func(r discrete.Rule) discrete.Rule {
		return discrete.Rule{From: math.Round(r.From / stride), Age: max(1, math.Round(r.Age/stride))}
	}
	successor, own := s.model, s.own
	if stride > 1 {
		successor, own = d.inMonths(s.Cell, life.Vary(d.New, s.Multiplier, s.Power)), d.inMonths(s.Cell, d.lifeOf(s))
	}
	ownRule := inStrides(discrete.Rule{From: rule.From, Age: f.Deadline})
	ages := make([]float64, len(f.Cohorts))
	for i := range f.Cohorts {
		c := &f.Cohorts[i]
		age := d.Units[c.Members[0]].Age
		ages[i] = age / stride
		if f.Deadline != discrete.Never {
			c.Next, c.DueIn = asset.Replace, max(0, f.Deadline-age)/stride
			// Its age moves with its deadline, so that the due date stands.
			ages[i] = max(0, ages[i]+(ownRule.Age-f.Deadline/stride))
		}
	}
	// The extra year prices a delay that begins in the last one.
	year := float64(f.PerYear)
	reach := func(model *discrete.Model, from float64) float64 {
		const hardlyAny = 1e-12
		periods, most := year+2, float64(years+1)*year+1
		if model.Stays(from, from+most) > hardlyAny {
			return from + most
		}
		for periods < most && model.Stays(from, from+periods-year) > hardlyAny {
			periods = math.Ceil(1.25 * periods)
		}
		return from + min(periods, most)
	}
	apart := !s.alike || f.Deadline != rule.Age
	advised := &asset.Aged{
		Ages: asset.NewAges(reach(successor, 0), ages, func(from float64) float64 { return reach(own, from) },
			apart),
		PerYear: f.PerYear, Consequence: f.Consequence, RuleOnly: ruleOnly, Size: d.resize(f, s),
		New:     asset.Generation{Model: successor, Rule: inStrides(rule)},
		Present: asset.Generation{Model: own, Rule: ownRule},
	}
	for i, age := range ages {
		advised.Place(&f.Cohorts[i], age)
	}
	f.Advised, f.Current = advised, advised
	if rule != d.Current() || f.Deadline != rule.Age {
		current := *advised
		current.New.Rule, current.Present.Rule = inStrides(d.Current()), inStrides(d.Current())
		f.Current = &current
	}
}

// resize fits a fleet of repaired units to their own size, and returns that over the cell's.
// Their failures go with their price, so this moves no deadline.
func (d *Division) resize(f *asset.Fleet, s *strain) float64 {
	if !d.Settings.IsRepaired() {
		return 1
	}
	var own, usual, metres, price float64
	for _, c := range f.Cohorts {
		standard := Unit{Age: d.Units[c.Members[0]].Age, Traits: Traits{OwnMultiplier: 1, Power: s.Power}}
		hazard := d.riskOf(&standard) + 1e-100
		for _, member := range c.Members {
			u := &d.Units[member]
			own += u.Count * hazard * u.OwnMultiplier
			usual += u.Count * hazard * s.multiplier
			metres, price = metres+u.Count*u.Metres, price+u.Count*u.Planned
		}
	}
	size := own / usual
	if !(math.Abs(size-1) > 1e-9) {
		return 1
	}
	f.Planned *= size
	f.Metres = f.Planned * metres / price
	for i := range f.Cohorts {
		f.Cohorts[i].Multiplier *= size
	}
	return size
}

// stretched is a life counted in longer periods.
type stretched struct {
	life.Life
	stride float64
}

func (s stretched) CumHazard(t float64) float64 { return s.Life.CumHazard(t * s.stride) }

func (s stretched) Kinks() (kinks []float64) {
	for _, kink := range life.Kinks(s.Life) {
		kinks = append(kinks, kink/s.stride)
	}
	return kinks
}

// inMonths returns a cell's model of some life, in months.
func (d *Division) inMonths(cell *Cell, l life.Life) *discrete.Model {
	s := d.settingsOf(cell.Traits)
	stride := s.PerYear / 12
	s.PerYear = 12
	if s.IsRepaired() {
		s.Repairs = &decide.Repairs{Longest: math.Ceil(s.Repairs.Longest / stride), Oldest: s.Repairs.Oldest / stride}
	}
	if s.Removal != nil {
		s.Removal = stretched{s.Removal, stride}
	}
	s.WarrantyYears = new(math.Round(maybe.Or(s.WarrantyYears, 0) / stride))
	s.SalvagePerYear = new(maybe.Or(s.SalvagePerYear, 0) * stride)
	s.OpportunityChance = new(1 - math.Pow(1-maybe.Or(s.OpportunityChance, 0), stride))
	if w, ok := l.(life.Weibull); ok {
		return s.Model(life.Weibull{Shape: w.Shape, Scale: w.Scale / stride})
	}
	return s.Model(stretched{l, stride})
}

// turnsOverQuickly reports whether a cell's units last too few months to be counted in those.
func (d *Division) turnsOverQuickly(cell *Cell, rule discrete.Rule) bool {
	halfYear := d.Settings.PerYear / 2
	return d.Settings.PerYear > 12 && (rule.Age < halfYear || cell.model.Stays(0, halfYear) < 0.5)
}

// makeSteady forecasts a fleet at its long-run rates.
func (d *Division) makeSteady(f *asset.Fleet, cell *Cell, rule, current discrete.Rule) {
	under := func(rule discrete.Rule) *asset.Steady {
		var w asset.Work
		if d.Steady {
			w.Failures = d.riskOf(&Unit{Traits: cell.Traits})
			w.Spend = w.Failures * cell.Cash
		} else {
			w = longRun(cell, rule, d.Settings)
		}
		w.Consequence = w.Failures * cell.Consequence
		return &asset.Steady{Work: w, Prices: f.Prices}
	}
	f.PerYear, f.Advised = 1, under(rule)
	f.Current = f.Advised
	if rule != current {
		f.Current = under(current)
	}
}

// longRun returns a unit's mean work in a year under a rule.
func longRun(cell *Cell, rule discrete.Rule, s decide.Settings) (w asset.Work) {
	costs := cell.model.Costs()
	yearly := func(counted discrete.Costs) float64 {
		counted.Chance, counted.Warranty, counted.Priority = costs.Chance, costs.Warranty, costs.Orders()
		return s.PerYear * cell.model.With(counted, 1).Cost(rule)
	}
	w.Failures, w.Opportunistic = yearly(discrete.Costs{Failure: 1}), yearly(discrete.Costs{Opportunistic: 1})
	w.Planned, w.Spend = yearly(discrete.Costs{Planned: 1}), yearly(costs)-w.Failures*cell.Consequence
	w.Capital = w.Planned*costs.Planned + w.Opportunistic*costs.Opportunistic
	return w
}
