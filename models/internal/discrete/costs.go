package discrete

import "strings"

// The events that can end a period of service, as a priority names them.
const (
	Failure       = 'F'
	Planned       = 'P'
	Opportunistic = 'O'
)

// Costs holds what a unit's replacements cost. Durations are in periods.
type Costs struct {
	// Each is the whole cost of that event.
	Failure, Planned, Opportunistic float64
	// Chance is the probability of an opportunity in any one period.
	Chance float64
	// A failure in period n <= Warranty earns back Price × (1 - (n-1)/Warranty).
	Warranty, Price float64
	// Salvage is earned per period of remaining life on a unit removed unfailed.
	Salvage float64
	// Priority settles coinciding events. Empty is the default order.
	Priority []Share
}

// Share is one part of a priority mix.
type Share struct {
	// Order names events, highest first; the rest follow in the default order.
	Order  string
	Weight float64
}

var plannedFirst, opportunityFirst = []Share{{"FPO", 1}}, []Share{{"FOP", 1}}

// Orders returns the priority mix, not to be changed, with all three events named in each order.
// By default failure comes first, then the cheaper of the other two.
func (c Costs) Orders() []Share {
	usual := plannedFirst
	if c.Chance > 0 && c.Opportunistic < c.Planned {
		usual = opportunityFirst
	}
	if len(c.Priority) == 0 {
		return usual
	}
	orders := make([]Share, len(c.Priority))
	for i, share := range c.Priority {
		for _, event := range usual[0].Order {
			if !strings.ContainsRune(share.Order, event) {
				share.Order += string(event)
			}
		}
		orders[i] = share
	}
	return orders
}

// Events holds the chance that a period counts as each kind of replacement.
// Removed is of a unit that is taken out unfailed, where the rule would have kept it.
type Events struct{ Failure, Planned, Opportunistic, Removed float64 }

func (e Events) cost(c *Costs) float64 {
	return e.Failure*c.Failure + e.Planned*c.Planned + e.Opportunistic*c.Opportunistic
}

// add counts a period towards the highest event of order that happened in it.
func (e *Events) add(weight float64, order string, failed, due, opportunity bool) {
	for _, event := range []byte(order) {
		switch {
		case event == Failure && failed:
			e.Failure += weight
		case event == Planned && due:
			e.Planned += weight
		case event == Opportunistic && opportunity:
			e.Opportunistic += weight
		default:
			continue
		}
		return
	}
}

// ending is how a period ends for a unit that failed in it and one that did not.
type ending struct {
	ifFailed, ifSound Events
	// These are the prices of a span's parts.
	failed, sound, removal, repair, rebate, unusedLife float64
}

// newEnding enumerates the events of a period in which an opportunity is taken
// with the given chance and the deadline is due or not.
func newEnding(c *Costs, orders []Share, chance float64, due bool) ending {
	var e ending
	for _, share := range orders {
		e.ifFailed.add(share.Weight*chance, share.Order, true, due, true)
		e.ifFailed.add(share.Weight*(1-chance), share.Order, true, due, false)
		e.ifSound.add(share.Weight*chance, share.Order, false, due, true)
		e.ifSound.add(share.Weight*(1-chance), share.Order, false, due, false)
	}
	e.failed, e.sound, e.removal, e.repair = e.ifFailed.cost(c), e.ifSound.cost(c), e.kept()*c.Planned, c.Failure
	e.rebate, e.unusedLife = e.ifFailed.Failure*c.Price, (e.ifSound.Planned+e.ifSound.Opportunistic)*c.Salvage
	return e
}

// kept is the chance that the rule leaves a sound unit in place.
func (e *ending) kept() float64 { return 1 - e.ifSound.Planned - e.ifSound.Opportunistic }

// cost prices a span whose periods all end this way, as at the end of its first.
func (e *ending) cost(s *span) float64 {
	return e.plainCost(s) + s.removals*e.removal + s.repairs*e.repair - s.rebates*e.rebate - s.unusedLife*e.unusedLife
}

// plainCost is the cost of a span in which units do nothing but fail.
func (e *ending) plainCost(s *span) float64 {
	return s.failures*e.failed + (s.length-s.failures)*e.sound
}
