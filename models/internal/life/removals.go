package life

// WithRemovals is the time for which a unit stays in service where it can also be taken
// out unfailed. In a period with both, the failure comes first.
type WithRemovals struct{ Fails, Removed Life }

// CumHazard implements Life.
func (w WithRemovals) CumHazard(t float64) float64 {
	return w.Fails.CumHazard(t) + w.Removed.CumHazard(t)
}

// Kinks implements Kinked.
func (w WithRemovals) Kinks() []float64 { return Kinks(w.Fails) }

// RemovalChance returns the chance that a unit which begins period n is removed at its end.
func (w WithRemovals) RemovalChance(n float64) float64 {
	return (1 - FailureChance(w.Fails, n-1, n)) * FailureChance(w.Removed, n-1, n)
}
