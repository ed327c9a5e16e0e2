// Package policy follows an asset through a year on any course, and values each state under
// its rule. Those values price every departure from the rule: waiting, or working early.
package policy

import (
	"math"
	"slices"

	"wearout/models/internal/asset"
)

// Course is what is done with a unit, and with its successors, for a year.
type Course struct {
	care care
	// Action is done after so many periods, unless the unit has gone by then. The rule
	// holds from then on, and for successors.
	Action asset.Action
	After  int8
}

type care int8

const (
	following care = iota
	waiting
	neglecting
)

// The courses without a booked action.
var (
	// Follow does all that the rule asks.
	Follow = Course{}
	// Wait only takes opportunities, and Neglect only deals with failures.
	Wait    = Course{care: waiting}
	Neglect = Course{care: neglecting}
)

// Book returns the course of an action after some periods, from 0 to a whole year's.
func Book(action asset.Action, after int) Course { return Course{Action: action, After: int8(after)} }

// Then returns the course that is left after one period and its transition.
func (c Course) Then(t asset.Transition) Course {
	switch {
	case c.Action == asset.Leave:
		return c
	case t.New || c.After <= 1:
		return Follow
	}
	return Book(c.Action, int(c.After)-1)
}

// Move is what a period or a year does to one unit and its successors.
type Move struct {
	asset.Outcome
	// Early is each payment times the share of the time that is left when it is made.
	Early asset.Costs
	// Present is the cost at the fleet's rate as at the start, with any price on poor condition.
	Present asset.Costs
	// Done is the chance that a booked action takes place, and Price its part of Spend.
	Done, Price float64
	// Overdue and Poor are the chances of being left so.
	Overdue, Poor float64
}

// Chain is a fleet's asset under one rule. It keeps the moves that it has worked out, and is
// not for concurrent use.
type Chain struct {
	*asset.Fleet
	Asset asset.Asset
	// Discount is a year's factor at the fleet's rate, and factor a period's.
	Discount, factor float64
	periods, years   table
	values           []asset.Costs
}

// table holds moves by course and state.
type table struct {
	courses []Course
	moves   [][]*Move
}

func (t *table) slot(c Course, s asset.State, states int) **Move {
	i := slices.Index(t.courses, c)
	if i < 0 {
		i = len(t.courses)
		t.courses, t.moves = append(t.courses, c), append(t.moves, make([]*Move, states))
	}
	return &t.moves[i][s]
}

// NewChain takes the fleet's Advised or Current asset.
func NewChain(fleet *asset.Fleet, a asset.Asset) *Chain {
	discount := 1 / (1 + fleet.Rate)
	return &Chain{Fleet: fleet, Asset: a, Discount: discount, factor: math.Pow(discount, 1/float64(fleet.PerYear))}
}

// Forget frees the moves and values, which are worked out again if they are needed.
func (c *Chain) Forget() { c.periods, c.years, c.values = table{}, table{}, nil }

// Period returns the first period of a course. Courses that come to the same share a Move.
func (c *Chain) Period(course Course, s asset.State) *Move {
	if course.After > 1 || course == Neglect && c.Opportunistic == 0 {
		course = Wait
	}
	slot := c.periods.slot(course, s, c.Asset.States())
	if *slot == nil {
		*slot = c.newPeriod(course, s)
	}
	return *slot
}

func (c *Chain) newPeriod(course Course, s asset.State) *Move {
	due := c.Asset.Rule(s).Action
	switch {
	case course == Neglect:
		return c.leave(s, asset.Unaided)
	case course == Wait:
		return c.leave(s, asset.Open)
	case course == Follow && due == asset.Leave:
		return c.serveToRule(s)
	case course == Follow:
		return c.actFirst(s, due, false)
	case course.After == 0:
		return c.actFirst(s, course.Action, true)
	}
	return c.actLast(s, course.Action)
}

func (c *Chain) serve(s asset.State, service asset.Service) *Move {
	m := &Move{Outcome: c.Asset.Serve(s, service)}
	m.Present.Add(c.factor, c.CostsOf(m.Work))
	return m
}

// leave is a period without planned work, which alone can leave any overdue.
func (c *Chain) leave(s asset.State, service asset.Service) *Move {
	m := c.serve(s, service)
	for _, t := range m.Next {
		if due := c.Asset.Rule(t.To); due.Action > asset.Inspect && !due.Short {
			m.Overdue += t.Chance
		}
	}
	return c.finish(m)
}

// leadsToWork reports whether the rule has work for a unit that serves a period.
func (c *Chain) leadsToWork(s asset.State) bool {
	return slices.ContainsFunc(c.Period(Wait, s).Next, func(t asset.Transition) bool {
		return c.Asset.Rule(t.To).Action != asset.Leave
	})
}

// serveToRule is a period that ends with whatever has fallen due in it.
func (c *Chain) serveToRule(s asset.State) *Move {
	if !c.leadsToWork(s) {
		return c.Period(Wait, s)
	}
	m := c.serve(s, asset.Final)
	next := m.Next
	m.Next = nil
	for _, t := range next {
		if due := c.Asset.Rule(t.To); due.Action == asset.Leave || due.Short {
			m.reach(1, false, t)
		} else {
			c.close(m, t, due.Action)
		}
	}
	return c.finish(m)
}

// actLast is a period that ends with a booked action.
func (c *Chain) actLast(s asset.State, action asset.Action) *Move {
	m := c.serve(s, asset.Final)
	next := m.Next
	m.Next = nil
	for _, t := range next {
		if t.New {
			m.reach(1, false, t)
			continue
		}
		m.Done += t.Chance
		m.Price += c.close(m, t, action)
	}
	return c.finish(m)
}

// close adds an action on the units that make a transition, and returns its expected price.
func (c *Chain) close(m *Move, t asset.Transition, action asset.Action) float64 {
	done := c.Asset.Do(t.To, action)
	m.Add(t.Chance, done.Work)
	m.Present.Add(t.Chance*c.factor, c.CostsOf(done.Work))
	m.reach(t.Chance, t.New, done.Next...)
	return t.Chance * done.Spend
}

// actFirst is a period that begins with an action.
func (c *Chain) actFirst(s asset.State, action asset.Action, booked bool) *Move {
	done := c.Asset.Do(s, action)
	m := &Move{Early: c.CostsOf(done.Work), Present: c.CostsOf(done.Work)}
	m.Work = done.Work
	if booked {
		m.Done, m.Price = 1, done.Spend
	}
	for _, t := range done.Next {
		// What a booked inspection finds is on no list yet, and must compete with what is.
		rest := c.Period(Wait, t.To)
		if !booked || action != asset.Inspect {
			rest = c.serveToRule(t.To)
		}
		m.Add(t.Chance, rest.Work)
		m.Present.Add(t.Chance, rest.Present)
		m.Present.Consequence -= t.Chance * c.penalty(rest)
		m.Breaks += t.Chance * rest.Breaks
		m.reach(t.Chance, t.New, rest.Next...)
	}
	return c.finish(m)
}

// reach adds transitions that are made with some chance, by a new unit if renewed is set.
func (m *Move) reach(chance float64, renewed bool, transitions ...asset.Transition) {
	for _, t := range transitions {
		t.New, t.Chance = t.New || renewed, t.Chance*chance
		i := slices.IndexFunc(m.Next, func(known asset.Transition) bool {
			return known.To == t.To && known.New == t.New
		})
		if i >= 0 {
			m.Next[i].Chance += t.Chance
		} else if t.Chance > 0 {
			m.Next = append(m.Next, t)
		}
	}
}

// finish notes the condition in which a period leaves the unit.
func (c *Chain) finish(m *Move) *Move {
	if grader, isGraded := c.Asset.(asset.Grader); isGraded {
		for _, t := range m.Next {
			m.Poor += t.Chance * grader.Poor(t.To)
		}
	}
	m.Present.Consequence += c.penalty(m)
	return m
}

func (c *Chain) penalty(period *Move) float64 {
	return c.factor * period.Poor * c.PoorPrice / float64(c.PerYear)
}

// Year returns the move of a whole year.
func (c *Chain) Year(course Course, s asset.State) *Move {
	if c.PerYear == 1 {
		return c.Period(course, s)
	}
	if course == Neglect && c.Opportunistic == 0 {
		course = Wait
	}
	slot := c.years.slot(course, s, c.Asset.States())
	if *slot == nil {
		*slot = c.newYear(course, s)
	}
	return *slot
}

func (c *Chain) newYear(course Course, s asset.State) *Move {
	year, periods := &Move{}, float64(c.PerYear)
	discounts := []float64{1}
	c.Trace(course, s, func(period int, share float64, renewed bool, m *Move) {
		if period == len(discounts) {
			discounts = append(discounts, discounts[period-1]*c.factor)
		}
		year.Add(share, m.Work)
		year.Early.Add(share*(1-float64(period+1)/periods), c.CostsOf(m.Work))
		year.Early.Add(share/periods, m.Early)
		year.Present.Add(share*discounts[period], m.Present)
		year.Done += share * m.Done
		year.Price += share * m.Price
		if period == c.PerYear-1 {
			year.Overdue += share * m.Overdue
			year.Poor += share * m.Poor
			year.reach(share, renewed, m.Next...)
		}
	})
	return year
}

// Trace visits, period by period, each move that some share of a unit makes in a year.
func (c *Chain) Trace(course Course, s asset.State, visit func(period int, share float64, renewed bool, m *Move)) {
	type place struct {
		course  Course
		state   asset.State
		renewed bool
	}
	var places, nextPlaces = []place{{course, s, false}}, []place(nil)
	var shares, nextShares = []float64{1}, []float64(nil)
	for period := range c.PerYear {
		for i, p := range places {
			m := c.Period(p.course, p.state)
			visit(period, shares[i], p.renewed, m)
			for _, t := range m.Next {
				to := place{p.course.Then(t), t.To, p.renewed || t.New}
				if k := slices.Index(nextPlaces, to); k >= 0 {
					nextShares[k] += shares[i] * t.Chance
				} else {
					nextPlaces, nextShares = append(nextPlaces, to), append(nextShares, shares[i]*t.Chance)
				}
			}
		}
		places, nextPlaces = nextPlaces, places[:0]
		shares, nextShares = nextShares, shares[:0]
	}
}
