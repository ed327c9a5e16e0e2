package plan

import (
	"math"

	"wearout/models/internal/discrete"
)

// Costs parts money by what it is for.
type Costs struct {
	// Work is the cash for all but failures, net of rebates and salvage, and Failures the
	// cash for those. Consequence is what they cost beyond cash.
	Work, Failures, Consequence float64
}

// Add adds a multiple of other costs.
func (c *Costs) Add(times float64, other Costs) {
	*c = Costs{c.Work + times*other.Work, c.Failures + times*other.Failures, c.Consequence + times*other.Consequence}
}

// Risk is the whole cost of the failures.
func (c Costs) Risk() float64 { return c.Failures + c.Consequence }

// Total is the whole cost.
func (c Costs) Total() float64 { return c.Work + c.Risk() }

// Costs returns those of a year, and the same with each piece multiplied by the share of the
// year that is left when it is paid.
func (fc *Forecast) Costs(year int) (whole, early Costs) {
	part := func(w Work) Costs {
		failures := w.Failures*fc.fleet.Model.Costs().Failure - w.Consequence
		return Costs{w.Spend - failures, failures, w.Consequence}
	}
	return part(fc.Years[year].Work), part(fc.Years[year].early)
}

// Valuer values the future of a class's fleets at one yearly discount rate, whatever basis
// chose their rules. It keeps its sums, and is not for concurrent use.
type Valuer struct {
	Rate   float64
	models map[*discrete.Model]priced
	fleets map[*Fleet]*valued
}

// priced is a model at the Valuer's rate, and one that prices its failures alone.
type priced struct{ whole, risk *discrete.Model }

// valued holds the present cost of a new unit, and each age's beyond that, on both of those.
type valued struct {
	whole, risk       []float64
	newWhole, newRisk float64
}

// NewValuer needs a rate above 0.
func NewValuer(rate float64) *Valuer {
	return &Valuer{rate, map[*discrete.Model]priced{}, map[*Fleet]*valued{}}
}

func (v *Valuer) price(m *discrete.Model, perYear int) priced {
	p, found := v.models[m]
	if !found {
		costs, factor := m.Costs(), math.Exp(-math.Log1p(v.Rate)/float64(perYear))
		if p.whole = m; factor != m.DiscountFactor() {
			p.whole = m.With(costs, factor)
		}
		p.risk = p.whole.With(discrete.Costs{Failure: costs.Failure, Chance: costs.Chance, Warranty: costs.Warranty, Priority: costs.Orders()}, factor)
		v.models[m] = p
	}
	return p
}

func (v *Valuer) value(f *Fleet) *valued {
	if v.fleets[f] == nil {
		whole := func(m *discrete.Model) *discrete.Model { return v.price(m, f.PerYear).whole }
		risk := func(m *discrete.Model) *discrete.Model { return v.price(m, f.PerYear).risk }
		v.fleets[f] = &valued{f.values(whole, false), f.values(risk, true), whole(f.Model).Cost(f.Rule), risk(f.Model).Cost(f.Rule)}
	}
	return v.fleets[f]
}

// Learn values the fleets of forecasts that share a model, and keeps no more than the results.
func (v *Valuer) Learn(forecasts ...*Forecast) {
	for _, fc := range forecasts {
		v.value(fc.fleet)
	}
	clear(v.models)
}

// Beyond returns the cost of all the years after a forecast's last, as valued at that one's
// end, if the rule is then followed without limits.
func (v *Valuer) Beyond(fc *Forecast) Costs {
	f, values := fc.fleet, v.value(fc.fleet)
	whole, units := fc.worth(values.whole)
	risk, _ := fc.worth(values.risk)
	whole, risk = whole+units*values.newWhole, risk+units*values.newRisk
	consequence := risk * f.Consequence / f.Model.Costs().Failure
	return Costs{whole - risk, risk - consequence, consequence}
}

// FirstDue returns the years until any of the forecast's units in service is due.
func (fc *Forecast) FirstDue() float64 {
	f, first := fc.fleet, math.Inf(1)
	for _, c := range f.cohorts {
		if c.count > 0 {
			first = min(first, max(0, f.inService().Rule.Age-f.ages[c.index])/float64(f.PerYear))
		}
	}
	return first
}

// Timing weighs the replacement of the dated units that are due within some years. For each
// year of the forecast, avoided is their risk if they are still in service, less the level
// yearly risk of their successors. Cost is the level yearly cost of the replacement and of
// the planned ones that follow it.
func (v *Valuer) Timing(fc *Forecast, within float64) (units float64, avoided []float64, cost float64) {
	f, values := fc.fleet, v.value(fc.fleet)
	g, year := f.inService(), float64(f.PerYear)
	avoided = make([]float64, len(fc.Years))
	for _, c := range f.cohorts {
		if c.count == 0 || f.ages[c.index]+within*year < g.Rule.Age {
			continue
		}
		age, count := f.ages[c.index]+c.short/c.count, c.count/(1+f.Undated)
		units, cost = units+count, cost+count*v.Rate*(g.plannedCost(age)+values.newWhole-values.newRisk)
		for y := range avoided {
			risk := g.Model.Risk(age+float64(y)*year, age+float64(y+1)*year) * g.Model.Costs().Failure
			avoided[y] += count * (risk - v.Rate*values.newRisk)
		}
	}
	return units, avoided, cost
}
