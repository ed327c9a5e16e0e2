// Package business sets forecasts against each other in present cost. That of a forecast is
//
//	Σ (cost(y) + r early(y)) / (1+r)^y + beyond / (1+r)^years
//
// over its years y = 1, 2, ..., where early(y) is each payment times the share of its year
// that is left, and beyond is the cost of all later years from the ages that the last one leaves.
// Valuing those ages credits a plan with the younger fleet that it has paid for.
package business

import (
	"math"

	"wearout/models/internal/plan"
)

// DefaultRate is the discount rate where none is given. OtherRates show what it matters.
const DefaultRate = 0.06

// OtherRates lie either side of the usual ones.
var OtherRates = [...]float64{0.03, 0.09}

// DelayYears is for how long one option puts the advice off.
const DelayYears = 3

// BudgetShares are the points of the curve of risk against budget.
var BudgetShares = [...]float64{0.5, 0.75, 0.9, 1, 1.1, 1.25, 1.5}

// Stream is costs that are discounted at one rate.
type Stream struct {
	Rate         float64
	Years, Early []plan.Costs
	Beyond       plan.Costs
}

// StreamOf sums some forecasts of equal length.
func StreamOf(v *plan.Valuer, forecasts []*plan.Forecast) Stream {
	s := yearsOf(v.Rate, forecasts)
	for _, forecast := range forecasts {
		s.Beyond.Add(1, v.Beyond(forecast))
	}
	return s
}

func yearsOf(rate float64, forecasts []*plan.Forecast) Stream {
	years := len(forecasts[0].Years)
	s := Stream{Rate: rate, Years: make([]plan.Costs, years), Early: make([]plan.Costs, years)}
	for _, forecast := range forecasts {
		s.addYears(forecast)
	}
	return s
}

func (s *Stream) addYears(forecast *plan.Forecast) {
	for y := range s.Years {
		whole, early := forecast.Costs(y)
		s.Years[y].Add(1, whole)
		s.Early[y].Add(1, early)
	}
}

// Add adds a stream of the same rate and length.
func (s *Stream) Add(other Stream) {
	if s.Years == nil {
		*s = Stream{Rate: other.Rate, Years: make([]plan.Costs, len(other.Years)), Early: make([]plan.Costs, len(other.Years))}
	}
	for y := range s.Years {
		s.Years[y].Add(1, other.Years[y])
		s.Early[y].Add(1, other.Early[y])
	}
	s.Beyond.Add(1, other.Beyond)
}

// presentOf returns the present cost of a year, from 0.
func (s *Stream) presentOf(year int) (present plan.Costs) {
	factor := math.Pow(1+s.Rate, -float64(year+1))
	present.Add(factor, s.Years[year])
	present.Add(factor*s.Rate, s.Early[year])
	return present
}

// Present returns the present cost of all future years.
func (s *Stream) Present() (present plan.Costs) {
	for y := range s.Years {
		present.Add(1, s.presentOf(y))
	}
	present.Add(math.Pow(1+s.Rate, -float64(len(s.Years))), s.Beyond)
	return present
}

// Gain returns how much less one present cost is than another, and 0 for rounding error.
func Gain(cost, before float64) float64 {
	const rounding = 1e-9
	if math.Abs(before-cost) <= rounding*math.Abs(before) {
		return 0
	}
	return before - cost
}

// Ratio returns the benefit of a change over its cost. Risk and work each count as a benefit
// where they fall, and as a cost where they rise. It reports false where neither rises.
func Ratio(advised, current plan.Costs) (float64, bool) {
	risk, work := Gain(advised.Risk(), current.Risk()), Gain(advised.Work, current.Work)
	cost := max(0, -risk) + max(0, -work)
	if cost == 0 {
		return 0, false
	}
	return (max(0, risk) + max(0, work)) / cost, true
}

// Payback follows the gain of a change, at present value, year by year.
type Payback struct {
	// gains covers the horizon, and later some more years.
	gains, later []float64
}

// LaterYears is how far past the horizon a payback is sought.
const LaterYears = 30

// NewPayback takes streams of one rate and length.
func NewPayback(advised, current *Stream) Payback { return Payback{gains: gains(advised, current)} }

func gains(advised, current *Stream) []float64 {
	gains := make([]float64, len(advised.Years))
	for y := range gains {
		gains[y] = Gain(advised.presentOf(y).Total(), current.presentOf(y).Total())
	}
	return gains
}

// Extend carries on past the horizon the forecasts whose streams the payback was made from.
func (p *Payback) Extend(rate float64, advised, current []*plan.Forecast) {
	onward := func(forecasts []*plan.Forecast) *Stream {
		years := len(p.gains) + LaterYears
		s := &Stream{Rate: rate, Years: make([]plan.Costs, years), Early: make([]plan.Costs, years)}
		for _, forecast := range forecasts {
			s.addYears(forecast.Onward(LaterYears))
		}
		return s
	}
	p.later = gains(onward(advised), onward(current))[len(p.gains):]
}

// Add adds another class's gains.
func (p *Payback) Add(other Payback) {
	p.gains, p.later = sum(p.gains, other.gains), sum(p.later, other.later)
}

func sum(a, b []float64) []float64 {
	total := make([]float64, max(len(a), len(b)))
	copy(total, a)
	for i, x := range b {
		total[i] += x
	}
	return total
}

// Year returns that, from 0, after which the change is ahead to the horizon's end or, if it is
// then behind, the first later one that puts it ahead. It reports false where there is none.
func (p *Payback) Year() (int, bool) {
	ahead, year := 0.0, 0
	for y, gain := range p.gains {
		if ahead += gain; ahead <= 0 {
			year = y + 1
		}
	}
	if ahead > 0 {
		return year, true
	}
	for y, gain := range p.later {
		if ahead += gain; ahead > 0 {
			return len(p.gains) + y, true
		}
	}
	return 0, false
}
