package business

import (
	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/asset"
)

// Appraisal is the working of one class's business case, or of their sum.
type Appraisal struct {
	Advised, Current asset.Costs
	// Levelling is the part of the advised cost that comes of fitting the work to the months.
	Levelling float64
	Payback   Payback
	Timing    Timing
	// AtOtherRates is the net benefit at each of OtherRates.
	AtOtherRates [len(OtherRates)]float64
}

// Add adds another class's.
func (a *Appraisal) Add(other *Appraisal) {
	a.Advised.Add(1, other.Advised)
	a.Current.Add(1, other.Current)
	a.Levelling += other.Levelling
	a.Payback.Add(other.Payback)
	a.Timing.Add(other.Timing)
	floats.Add(a.AtOtherRates[:], other.AtOtherRates[:])
}

// NetBenefit is what the advice saves.
func (a *Appraisal) NetBenefit() float64 { return Gain(a.Advised.Total(), a.Current.Total()) }

// PaysBackLater reports whether the years past the horizon are needed.
func (a *Appraisal) PaysBackLater() bool {
	_, found := a.Payback.Year()
	return !found && a.NetBenefit() > 0
}
