package discrete

// Margin is the papers' test of an age n. Marginal is their U(n): the cost of a
// longer cycle per unit of extra length, as n becomes n+1. Q is their
// q(n) = U(n) L(n) - B(n), which has the sign of the change in cost. At an
// optimum q(n-1) < 0 <= q(n), and so U(n-1) < cost <= U(n).
type Margin struct{ Marginal, Q float64 }

// AgeMargin tests putting a rule's deadline off by one period.
func (m *Model) AgeMargin(r Rule) Margin {
	later := Rule{r.From, r.Age + 1}
	served := m.Period(later, r.Age)
	carry := m.discount * served.Stays
	extra := served.Cost - m.Period(r, r.Age).Cost + carry*m.Period(later, later.Age).Cost
	return m.margin(r, tally{cost: m.discount * extra, length: carry})
}

// FromMargin tests letting one more period's opportunity pass, in a rule with
// no deadline.
func (m *Model) FromMargin(r Rule) Margin {
	n := r.From + 1
	passed, taken := m.Period(Rule{n, Never}, n), m.Period(r, n)
	extra := tally{cost: m.discount * (passed.Cost - taken.Cost), carry: m.discount * (passed.Stays - taken.Stays)}
	return m.margin(r, m.serve(extra, &m.open, n, Never))
}

func (m *Model) margin(r Rule, extra tally) Margin {
	cycle := m.cycle(r)
	return Margin{Marginal: m.value(extra), Q: extra.cost/extra.length*cycle.length - cycle.cost}
}
