package discrete

import "math"

// Annuity returns a rule's equivalent annual cost, though for each period: the level payment that
// is worth as much as following it for ever.
func (m *Model) Annuity(r Rule) float64 {
	if m.discount == 1 {
		return m.Cost(r)
	}
	return m.Cost(r) * (1 - m.discount) / m.discount
}

// Deadlines says when to replace a unit whose successors will be unlike it.
type Deadlines struct {
	ages []float64
	// due is the deadline of a unit at each of ages.
	due []float64
}

// Deadlines solves the stopping problem of a unit of this model, whose successors cost an
// annuity for each period, and which takes opportunities after an age. Its value is
//
//	W(n) = min(planned cost - salvage, α (c(n+1) - annuity + stays(n+1) W(n+1)))
//
// and it is due where the first is less. The failure rate need not rise.
func (m *Model) Deadlines(annuity, from float64) Deadlines {
	ages := m.grid.ages[:len(m.grid.ages)-1]
	d := Deadlines{ages, make([]float64, len(ages))}
	value, due := 0.0, Never
	for i := len(ages) - 1; i >= 0; i-- {
		step := m.phaseOf(Rule{From: from}, ages[i]+1).steps[i]
		value = step.cost - m.discount*annuity*step.length + step.carry*value
		// No deadline is set for an age that next to no unit reaches.
		const unreached = 30
		stop := m.costs.Planned - m.Salvage(ages[i])
		if stop < value-tie*math.Abs(value) && ages[i] > 0 && m.grid.hazards[i] < unreached {
			value, due = stop, ages[i]
		}
		d.due[i] = due
	}
	// A run of ages at which the unit is due begins at its first, found to the period.
	for i := 1; i < len(ages); i++ {
		if d.due[i] != ages[i] {
			continue
		}
		first := m.firstDue(annuity, from, ages[i-1], ages[i])
		for j := i - 1; j >= 0 && d.due[j] == ages[i]; j-- {
			d.due[j] = first
		}
		for ; i < len(ages) && d.due[i] == ages[i]; i++ {
			d.due[i] = first
		}
	}
	return d
}

// firstDue bisects around a grid age for the first at which one more period does not pay.
func (m *Model) firstDue(annuity, from, before, due float64) float64 {
	if due-before <= 1 {
		return due
	}
	kept, late := before, due+(due-before)
	for late-kept > 1 {
		age := math.Floor((kept + late) / 2)
		period := m.Period(Rule{from, Never}, age+1)
		later := m.discount * (period.Cost - annuity + period.Stays*(m.costs.Planned-m.Salvage(age+1)))
		if later > m.costs.Planned-m.Salvage(age) {
			late = age
		} else {
			kept = age
		}
	}
	return late
}

// Of returns the age at which a unit now of some age falls, or fell, due.
func (d Deadlines) Of(age float64) float64 {
	g := grid{ages: d.ages}
	return d.due[g.after(age)-1]
}
