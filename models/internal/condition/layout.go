package condition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/asset"
)

// origin is what was last learned of the units on a line.
type origin int

const (
	installation origin = iota
	reading
	refurbishment
	// history is all that the records say of units now in service. What a grade means for them may
	// differ from what it will mean once the rule has long been followed.
	history
)

// lineKey names a line. Its grade is the one read: for a refurbishment, before the work.
type lineKey struct {
	origin
	grade       int
	refurbished bool
}

// line is the states of units of which the same thing was last learned, 0, 1, 2... years ago.
// Its last state stands for all later years too.
type line struct {
	lineKey
	first asset.State
	years int
	// For a history, root sums the beliefs in its units as they were, and late their parts of a year since.
	root []float64
	late float64
}

// Layout numbers the states of a graded asset. State 0 is a new unit.
type Layout struct {
	*Pricer
	lines []*line
	named map[lineKey]*line
	// lineOf is by state.
	lineOf []*line
	// year is one undiscounted year's transition.
	year []float64
}

// Layout returns states enough for some rules and units, and for work that is so many years late.
func (p *Pricer) Layout(rules []Rule, units []Standing, late int) *Layout {
	l := &Layout{Pricer: p, named: map[lineKey]*line{}, year: p.chain.transition(1)}
	l.line(lineKey{})
	for grade := range p.Grades() {
		l.line(lineKey{reading, grade, false})
		if p.restoring != nil {
			l.line(lineKey{reading, grade, true})
			l.line(lineKey{refurbishment, grade, true})
		}
	}
	for _, s := range units {
		ln := l.line(l.keyOf(s))
		whole, part := math.Modf(s.Since)
		floats.AddScaled(ln.root, s.Count, s.Then)
		ln.years, ln.late = max(ln.years, int(whole)+1), ln.late+s.Count*part
	}
	for _, ln := range l.lines {
		for _, rule := range rules {
			step := l.stepOn(ln, rule)
			ln.years = max(ln.years, step.After)
			if step.Action == asset.Leave {
				ln.years = max(ln.years, p.yearsToSettle(l.followed(ln)))
			}
		}
		ln.years = min(ln.years+late, p.yearsToSettle(l.followed(ln))+ln.years, LongestWait) + 1
		ln.first, l.lineOf = asset.State(len(l.lineOf)), append(l.lineOf, slices.Repeat([]*line{ln}, ln.years)...)
	}
	return l
}

func (l *Layout) line(key lineKey) *line {
	if l.named[key] == nil {
		l.named[key] = &line{lineKey: key, root: make([]float64, l.n)}
		l.lines = append(l.lines, l.named[key])
	}
	return l.named[key]
}

// followed returns the grade whose step a line's units take.
func (l *Layout) followed(ln *line) int {
	if ln.origin == refurbishment {
		return l.restoredTo[ln.grade]
	}
	return ln.grade
}

func (l *Layout) stepOn(ln *line, rule Rule) Step {
	if ln.origin == installation {
		return rule.first()
	}
	step := rule.stepsOf(ln.refurbished)[l.followed(ln)]
	if step.Action == asset.Refurbish && (ln.refurbished || l.restoring == nil) {
		step.Action = asset.Replace
	}
	return step
}

// yearsToSettle returns those after which nearly all units of a grade have failed or are in the worst.
func (p *Pricer) yearsToSettle(grade int) int {
	const few = 0.01
	belief, year := make([]float64, p.n), p.chain.transition(1)
	belief[grade*p.Stages] = 1
	years := 0
	for ; years < LongestWait && floats.Sum(belief[:p.n-1]) > few; years++ {
		belief = moved(belief, year)
	}
	return years
}

// keyOf names the line of a unit now in service.
func (l *Layout) keyOf(s Standing) lineKey {
	key := lineKey{history, s.Grade, s.Refurbished && l.restoring != nil}
	switch {
	case s.Grade >= 0:
	case s.Then[0] == 1 && !key.refurbished:
		return lineKey{}
	default:
		key.grade = floats.MaxIdx(l.ByGrade(s.Then))
	}
	return key
}
