package decide

import "wearout/models/internal/discrete"

// Optimality is the papers' condition at a discrete optimum.
type Optimality struct {
	ID                     ID
	Priority               string
	Basis                  Basis
	At, QBefore, QAt, Cost float64
	Lower, Upper           *float64
	Holds                  bool
}

// optimality applies the papers' conditions to each optimum that has an allowed
// age on either side; at a limit they say nothing.
func (d decider) optimality(field []contender) []Optimality {
	var conditions []Optimality
	for _, c := range field {
		curve := curveOf(c)
		at := curve.ageOf(c.Rule)
		if c.id == RunToFailure || at == discrete.Never || at == curve.youngest() {
			continue
		}
		margin := d.model.AgeMargin
		if curve.variesFrom() {
			margin = d.model.FromMargin
		}
		before, after := margin(curve.ruleAt(at-1)), margin(c.Rule)
		// A unit that cannot outlast the age has no marginal cost there.
		if !allFinite(before.Q + after.Q) {
			continue
		}
		conditions = append(conditions, Optimality{
			ID: c.id, Priority: stated, Basis: d.basis(), At: at,
			QBefore: before.Q, QAt: after.Q, Lower: &before.Marginal, Cost: c.Cost, Upper: &after.Marginal,
			Holds: before.Q <= 0 && after.Q >= 0,
		})
	}
	return conditions
}
