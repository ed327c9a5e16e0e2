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
	"slices"

	"wearout/models/internal/asset"
	"wearout/models/internal/forecast"
	"wearout/models/internal/policy"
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
	Years, Early []asset.Costs
	Beyond       asset.Costs
}

// Valuer values forecasts at one yearly discount rate, which is above 0, whatever basis chose
// their rules. It keeps the values of each chain's states, and is not for concurrent use.
type Valuer struct {
	Rate   float64
	values map[*policy.Chain][]asset.Costs
}

// NewValuer returns one that knows no values yet.
func NewValuer(rate float64) *Valuer { return &Valuer{rate, map[*policy.Chain][]asset.Costs{}} }

func (v *Valuer) of(chain *policy.Chain) []asset.Costs {
	if v.values[chain] == nil {
		v.values[chain] = chain.ValuesAt(v.Rate)
	}
	return v.values[chain]
}

// StreamOf sums the first years of some forecasts. Any later years that they have are part
// of Beyond, and after those the rule is followed without limits.
func (v *Valuer) StreamOf(forecasts []*forecast.Forecast, years int) Stream {
	s := Stream{Rate: v.Rate, Years: make([]asset.Costs, years), Early: make([]asset.Costs, years)}
	for _, f := range forecasts {
		s.addYears(f)
		beyond := f.Worth(v.of(f.Chain))
		for _, year := range slices.Backward(f.Years[years:]) {
			later := beyond
			later.Add(1, f.CostsOf(year.Work))
			later.Add(v.Rate, year.Early)
			beyond = asset.Costs{}
			beyond.Add(1/(1+v.Rate), later)
		}
		s.Beyond.Add(1, beyond)
	}
	return s
}

// Present returns the present cost of all the forecasts' future.
func (v *Valuer) Present(forecasts []*forecast.Forecast) asset.Costs {
	stream := v.StreamOf(forecasts, 0)
	return stream.Beyond
}

func (s *Stream) addYears(f *forecast.Forecast) {
	for y := range s.Years {
		s.Years[y].Add(1, f.CostsOf(f.Years[y].Work))
		s.Early[y].Add(1, f.Years[y].Early)
	}
}

// Add adds a stream of the same rate and length.
func (s *Stream) Add(other Stream) {
	if s.Years == nil {
		*s = Stream{Rate: other.Rate, Years: make([]asset.Costs, len(other.Years)),
			Early: make([]asset.Costs, len(other.Years))}
	}
	for y := range s.Years {
		s.Years[y].Add(1, other.Years[y])
		s.Early[y].Add(1, other.Early[y])
	}
	s.Beyond.Add(1, other.Beyond)
}

// presentOf returns the present cost of a year, from 0.
func (s *Stream) presentOf(year int) (present asset.Costs) {
	factor := math.Pow(1+s.Rate, -float64(year+1))
	present.Add(factor, s.Years[year])
	present.Add(factor*s.Rate, s.Early[year])
	return present
}

// Present returns the present cost of all future years.
func (s *Stream) Present() (present asset.Costs) {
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
func Ratio(advised, current asset.Costs) (float64, bool) {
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
func (p *Payback) Extend(rate float64, advised, current []*forecast.Forecast) {
	onward := func(forecasts []*forecast.Forecast) *Stream {
		years := len(p.gains) + LaterYears
		s := &Stream{Rate: rate, Years: make([]asset.Costs, years), Early: make([]asset.Costs, years)}
		for _, f := range forecasts {
			s.addYears(f.Follow(years))
			f.Forget()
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
		ahead += gain
		if ahead <= 0 {
			year = y + 1
		}
	}
	if ahead > 0 {
		return year, true
	}
	for y, gain := range p.later {
		ahead += gain
		if ahead > 0 {
			return len(p.gains) + y, true
		}
	}
	return 0, false
}
