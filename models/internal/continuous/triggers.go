package continuous

import "math"

// Trigger is an outside event that comes at random, Interval periods apart on
// average, and the cost of replacing when it does.
type Trigger struct{ Interval, Cost float64 }

// Triggers solves the policies of sections 6 and 7. Each cause of a replacement
// has its own cost, as in equation 53.
type Triggers struct {
	m        *Model
	triggers []Trigger
	grid     grid
}

// WithTriggers adds one trigger or more to the model.
func (m *Model) WithTriggers(triggers []Trigger) *Triggers {
	var rate, longest float64
	scaled := make([]Trigger, len(triggers))
	for i, trigger := range triggers {
		scaled[i] = Trigger{Interval: trigger.Interval / m.life.Scale, Cost: trigger.Cost}
		rate, longest = rate+1/scaled[i].Interval, max(longest, scaled[i].Interval)
	}
	// The last of n triggers comes more sharply than one does, by about log n.
	step := gentleStep / (1 + math.Log(float64(len(triggers))))
	all := plateau(-1-math.Log(rate), math.Log(longest*gammaEnd(1)), step)
	return &Triggers{m: m, triggers: scaled, grid: m.grid.following(all)}
}

// First replaces at the age or the earliest trigger, whichever is first (41).
func (t *Triggers) First() Optimum { return t.solve(t.earliest, atOnce) }

// ModifiedFirst replaces at the age or the latest trigger, whichever is first (44).
func (t *Triggers) ModifiedFirst() Optimum { return t.solve(t.latest, atOnce) }

// Last replaces at the age or the latest trigger, whichever is last (47).
func (t *Triggers) Last() Optimum { return t.solve(never, t.latest) }

// ModifiedLast replaces at the age or the earliest trigger, whichever is last (50).
func (t *Triggers) ModifiedLast() Optimum { return t.solve(never, t.earliest) }

// Middle replaces at the middle one of the age and two triggers (32).
func (t *Triggers) Middle() Optimum { return t.solve(t.latest, t.earliest) }

func (t *Triggers) solve(late, early timing) Optimum {
	return t.m.optimise(t.m.between(t.grid, late, early, t.m.plannedCost))
}

func (t *Triggers) earliest(s *site) moment {
	var expected, expectedCost float64
	for _, trigger := range t.triggers {
		expected += s.t / trigger.Interval
		expectedCost += s.t / trigger.Interval * trigger.Cost
	}
	pending := math.Exp(-expected)
	return moment{
		come: -math.Expm1(-expected), pending: pending, density: expected * pending,
		costDensity: expectedCost * pending,
	}
}

// latest takes in one trigger at a time, by the product rule.
func (t *Triggers) latest(s *site) moment {
	all := moment{come: 1}
	for _, trigger := range t.triggers {
		expected := s.t / trigger.Interval
		come, pending := -math.Expm1(-expected), math.Exp(-expected)
		decides := all.come * expected * pending
		all = moment{
			come:        all.come * come,
			pending:     all.pending + all.come*pending,
			density:     all.density*come + decides,
			costDensity: all.costDensity*come + decides*trigger.Cost,
		}
	}
	return all
}
