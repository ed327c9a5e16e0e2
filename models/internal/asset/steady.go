package asset

// Steady is units that bring the same work every year, whatever their ages. Nothing can be
// done to them. Its one state serves a year at a time.
type Steady struct {
	Work
	Prices
}

// States implements Asset.
func (*Steady) States() int { return 1 }

// Serve implements Asset.
func (s *Steady) Serve(State, Service) Outcome {
	return Outcome{Work: s.Work, Next: []Transition{{Chance: 1}}}
}

// Actions implements Asset.
func (*Steady) Actions(State) []Action { return nil }

// Do implements Asset, for a person's order.
func (s *Steady) Do(State, Action) Outcome {
	price := s.Prices.Planned
	return Outcome{Work: Work{Planned: 1, Spend: price, Capital: price}, Next: []Transition{{New: true, Chance: 1}}}
}

// Rule implements Asset.
func (*Steady) Rule(State) Due { return Due{} }

// Values implements Valuer.
func (s *Steady) Values(rate float64) []Costs {
	values := make([]Costs, 1)
	if rate > 0 {
		values[0].Add(1/rate, s.CostsOf(s.Work))
	}
	return values
}
