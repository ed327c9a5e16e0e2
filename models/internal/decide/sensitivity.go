package decide

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"wearout/internal/maybe"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

const (
	// settingSwing and lifeSwing are how far the tornado moves each input.
	settingSwing = 0.25
	lifeSwing    = 0.10
	// widestBreakEven is the factor past which a cost is taken to have no limit.
	widestBreakEven = 1000
)

var failureCostFactors = []float64{0.5, 0.75, 1, 1.5, 2, 3}

// Sensitivity shows how the answer moves with its inputs.
type Sensitivity struct {
	ID            ID
	VariesFrom    bool
	DiscountRates []float64
	Rows          []SensitivityRow
	Tornado       []Swing
	BreakEvens    []BreakEven
}

// SensitivityRow is the optimum at one failure cost, for each discount rate.
type SensitivityRow struct {
	FailureCost float64
	Cells       []SensitivityCell
}

// SensitivityCell is an optimal age and its cost.
type SensitivityCell struct {
	Age    *float64
	Cost   float64
	Stated bool
}

// Swing is the effect of moving one input down and up.
type Swing struct {
	Field     string
	Low, High SwingEnd
}

// SwingEnd is the optimum at one value of an input.
type SwingEnd struct {
	Value float64
	Age   *float64
	Cost  float64
}

// BreakEven is the range of one cost over which the recommendation stays as it is.
type BreakEven struct {
	Field string
	Value float64
	Range [2]*float64
}

// lever is a setting that the sensitivity analysis moves.
type lever struct {
	field   string
	in      func(*Settings) **float64
	highest float64
}

var (
	failureCostLever = lever{"failure cost", func(s *Settings) **float64 { return &s.FailureCost }, math.Inf(1)}
	costLevers       = []lever{
		failureCostLever,
		{"planned cost", func(s *Settings) **float64 { return &s.PlannedCost }, math.Inf(1)},
		{"opportunistic cost", func(s *Settings) **float64 { return &s.OpportunisticCost }, math.Inf(1)},
	}
	discountLever = lever{"discount rate", func(s *Settings) **float64 { return &s.DiscountRate }, math.Inf(1)}
	chanceLever   = lever{"opportunity chance", func(s *Settings) **float64 { return &s.OpportunityChance }, 1}
)

func (l lever) value(d decider) float64 { return maybe.Or(*l.in(&d.settings), 0) }

// set returns the decider at another value. Its model takes the memory of the spent one.
func (l lever) set(d decider, value float64, spent *discrete.Model) decider {
	s := d.settings
	*l.in(&s) = &value
	if s.IsRepaired() {
		return newDecider(d.life, s) // the costs say where the life levels off
	}
	d.model, d.settings = d.model.WithIn(spent, s.discreteCosts(), s.discountFactor()), s
	return d
}

func (d decider) sensitivity(chosen contender, dist life.Curve, oldest float64) *Sensitivity {
	line := curveOf(chosen)
	s := &Sensitivity{
		ID: line.id, VariesFrom: line.variesFrom(), DiscountRates: d.discountRates(),
		Tornado: d.tornado(chosen, dist, oldest), BreakEvens: d.breakEvens(chosen),
	}
	s.Rows = make([]SensitivityRow, len(failureCostFactors))
	var forColumn, forCell discrete.Model
	for _, rate := range s.DiscountRates {
		column := discountLever.set(d, rate, &forColumn)
		for i, factor := range failureCostFactors {
			row := &s.Rows[i]
			row.FailureCost = factor * *d.settings.FailureCost
			best := line.best(failureCostLever.set(column, row.FailureCost, &forCell).model)
			row.Cells = append(row.Cells, SensitivityCell{
				Age: maybe.Finite(line.ageOf(best.Rule)), Cost: best.Cost,
				Stated: factor == 1 && rate == discountLever.value(d),
			})
		}
	}
	return s
}

func (d decider) discountRates() []float64 {
	stated := discountLever.value(d)
	rates := []float64{0, 0.03, 0.06, 0.10, stated}
	if !d.settings.HasCalendar {
		// Yearly rates say nothing about a cycle.
		rates = []float64{0, stated / 2, stated, 2 * stated}
	}
	rates = slices.DeleteFunc(rates, func(rate float64) bool {
		return rate != stated && math.Abs(rate-stated) < 1e-3*stated
	})
	slices.Sort(rates)
	return slices.Compact(rates)
}

func (d decider) tornado(chosen contender, dist life.Curve, oldest float64) []Swing {
	line := curveOf(chosen)
	swings, spent := []Swing{}, &discrete.Model{}
	add := func(field string, low, high float64, at func(float64) decider) {
		end := func(value float64) SwingEnd {
			model := at(value).model
			if chosen.id == RunToFailure {
				return SwingEnd{Value: value, Cost: model.Cost(discrete.RunToFailure)}
			}
			best := line.best(model)
			return SwingEnd{Value: value, Age: maybe.Finite(line.ageOf(best.Rule)), Cost: best.Cost}
		}
		if swing := (Swing{field, end(low), end(high)}); swing.width() > 1e-6*math.Abs(chosen.Cost) {
			swings = append(swings, swing)
		}
	}
	for _, l := range append(slices.Clone(costLevers), chanceLever, discountLever) {
		if value := l.value(d); value > 0 {
			add(l.field, value*(1-settingSwing), min(l.highest, value*(1+settingSwing)), func(v float64) decider {
				return l.set(d, v, spent)
			})
		}
	}
	family, values := dist.Family(), dist.Values()
	for i, name := range family.Parameters {
		high := values[i] * (1 + lifeSwing)
		if name == "p" || name == "share" {
			high = min(high, (1+values[i])/2)
		}
		add(strings.ReplaceAll(name, "_", " "), values[i]*(1-lifeSwing), high, func(value float64) decider {
			moved := slices.Clone(values)
			moved[i] = value
			return newDecider(life.Guard(family.New(moved), oldest), d.settings)
		})
	}
	slices.SortStableFunc(swings, func(a, b Swing) int { return cmp.Compare(b.width(), a.width()) })
	return swings
}

func (s Swing) width() float64 { return math.Abs(s.High.Cost - s.Low.Cost) }

func (d decider) breakEvens(chosen contender) []BreakEven {
	breakEvens := []BreakEven{}
	levers, spent := costLevers, &discrete.Model{}
	if !d.settings.hasOpportunities() {
		levers = levers[:2]
	}
	for _, l := range levers {
		value := l.value(d)
		if value <= 0 {
			continue
		}
		stays := func(v float64) bool {
			moved := l.set(d, v, spent)
			best, _ := moved.decide()
			return best.Rule == chosen.Rule && !moved.salvagePaysForNew()
		}
		breakEvens = append(breakEvens, BreakEven{
			l.field, value, [2]*float64{limitOf(stays, value, -1), limitOf(stays, value, 1)},
		})
	}
	return breakEvens
}

// limitOf moves a cost up or down until stays turns false, and returns the last
// value at which it held, or nil if it never turns. The value is rounded inward
// to three figures where that leaves room, so that the quoted range is true.
func limitOf(stays func(float64) bool, value, direction float64) *float64 {
	inside, outside := value, 0.0
	for reach := 0.05; outside == 0; reach *= 1.6 {
		if reach > 1.6*math.Log(widestBreakEven) {
			return nil
		}
		if next := value * math.Exp(direction*reach); stays(next) {
			inside = next
		} else {
			outside = next
		}
	}
	for math.Abs(outside-inside) > 1e-4*inside {
		if middle := (inside + outside) / 2; stays(middle) {
			inside = middle
		} else {
			outside = middle
		}
	}
	unit := math.Pow(10, math.Floor(math.Log10(inside))-2)
	if rounded := direction * unit * math.Floor(direction*inside/unit); direction*(rounded-value) > 0 {
		return &rounded
	}
	return &inside
}
