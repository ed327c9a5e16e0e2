package condition

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Refurbishment restores a unit to the start of the grade To or, if Gains is set, takes that
// many years off its wear. It never makes a unit worse.
type Refurbishment struct {
	To    int
	Gains float64
}

// restoring returns, row by row, the chance that refurbishment takes each stage to each other.
func (m Model) restoring(r Refurbishment) []float64 {
	n := m.size()
	moves := make([]float64, n*n)
	for from := range n {
		if r.Gains == 0 {
			moves[from*n+min(from, r.To*m.Stages)] = 1
			continue
		}
		to, left := from, r.Gains
		for ; to > 0 && left >= m.stay(to-1); to-- {
			left -= m.stay(to - 1)
		}
		moves[from*n+to] = 1
		if to > 0 {
			share := left / m.stay(to-1)
			moves[from*n+to], moves[from*n+to-1] = 1-share, share
		}
	}
	return moves
}

// stay is the mean years in a stage.
func (m Model) stay(stage int) float64 { return m.Years[m.gradeOf(stage)] / float64(m.Stages) }

// moved returns the chances of the stages after some moves.
func moved(belief, moves []float64) []float64 {
	n := len(belief)
	after := make([]float64, n)
	for from, chance := range belief {
		floats.AddScaled(after, chance, moves[from*n:][:n])
	}
	return after
}

// Tracker works out what a unit's history says of its stage.
type Tracker struct {
	Model
	chain    chain
	usesAges bool
	tick     float64
	steps    *powers
	// restoring is nil unless the effect of a work is stated. Otherwise a work is followed by
	// afterWork, the grades first read after one, which holds for their mean lag.
	restoring, afterWork []float64
	lag                  float64
	scores               scores
	// leaning holds the steps of units whose scores have one place in one band, made on first use.
	leaning map[[2]int]*powers
	spare   []float64
}

// Tracker returns one for the units of the records. The effect of a work may be nil.
func (r *Records) Tracker(f *Fit, effect *Refurbishment) *Tracker {
	t := &Tracker{Model: f.Model, chain: f.chain(), usesAges: f.UsesAges, tick: r.tick(), scores: r.scores()}
	t.steps, t.leaning, t.spare = t.stepsOf(f.Model, 256), map[[2]int]*powers{}, make([]float64, f.size())
	if effect != nil {
		t.restoring = f.restoring(*effect)
	}
	grades, count := make([]float64, r.Grades), 1.0
	grades[0] = count
	for i := range r.Units {
		for p := range r.Units[i].parts() {
			// A work from long before the first inspections says little of what works do.
			if p.cause == worked && len(p.readings) > 0 && r.Units[i].Readings[0].At < p.from {
				grades[p.readings[0].Grade]++
				count, t.lag = count+1, t.lag+p.readings[0].At-p.from
			}
		}
	}
	normalise(grades)
	t.afterWork, t.lag = f.byStage(grades), t.lag/count
	if count == 1 {
		t.afterWork = t.asNew()
	}
	return t
}

func (t *Tracker) stepsOf(m Model, ticks int) *powers {
	steps := &powers{}
	steps.raise(m.chain().transition(t.tick), m.size(), m.size(), ticks)
	return steps
}

func (m Model) asNew() []float64 {
	belief := make([]float64, m.size())
	belief[0] = 1
	return belief
}

// advance moves a belief on by some years of working, and returns the cumulative hazard.
func (t *Tracker) advance(belief []float64, years float64) float64 {
	return t.advanceBy(t.steps, belief, years)
}

func (t *Tracker) advanceBy(steps *powers, belief []float64, years float64) (hazard float64) {
	for ticks := int(math.Round(years / t.tick)); ticks > 0; ticks -= steps.last {
		clear(t.spare)
		multiply(t.spare, belief, steps.at(min(ticks, steps.last)), len(belief))
		survival := normalise(t.spare)
		if survival == 0 {
			const certain = 600
			return hazard + certain
		}
		copy(belief, t.spare)
		hazard -= math.Log(survival)
	}
	return hazard
}

// read takes a reading into a belief. One that was thought impossible replaces it.
func (t *Tracker) read(belief []float64, grade int) {
	floats.Mul(belief, t.chain.reads[grade])
	if normalise(belief) == 0 {
		normalise(floats.MulTo(belief, t.chain.start, t.chain.reads[grade]))
	}
}

// stretch is a time in which nothing new was learned of a unit but that it worked.
type stretch struct {
	from, to float64
	// belief is as at from, and is only lent. reading is what began the stretch, if one did.
	belief  []float64
	reading *Reading
	cause   cause
}

func (t *Tracker) stretches(u *Unit) iter.Seq[stretch] {
	return func(yield func(stretch) bool) {
		s := stretch{belief: t.asNew()}
		end := func(at float64) bool {
			s.to = max(at, s.from)
			more := yield(s)
			t.advance(s.belief, (s.to-s.from)*u.pace())
			return more
		}
		for p := range u.parts() {
			fromNew := p.cause == installed && u.Dated && (t.usesAges || len(p.readings) == 0 && p.to < t.Years[0])
			switch {
			case p.cause == jumped:
			case p.cause == worked && t.restoring != nil:
				s = stretch{from: p.from, belief: moved(s.belief, t.restoring), cause: worked}
			case p.cause == worked:
				s = stretch{from: min(p.from+t.lag, p.to), belief: slices.Clone(t.afterWork), cause: worked}
			case !fromNew:
				s = stretch{from: p.to, belief: slices.Clone(t.chain.start)}
			}
			for i := range p.readings {
				reading := &p.readings[i]
				s.from = min(s.from, reading.At)
				if !end(reading.At) {
					return
				}
				if i == 0 && !fromNew {
					copy(s.belief, t.chain.start)
				}
				t.read(s.belief, reading.Grade)
				s.from, s.reading, s.cause = reading.At, reading, p.cause
			}
			// A part that a jump ends runs on to the reading that shows it.
			if !p.endsInJump && !end(p.to) {
				return
			}
		}
	}
}

// Standing is what is known of a unit at its End.
type Standing struct {
	// Then and Now are the chances of the stages when something was last learned, which was
	// Since years ago, and at the End.
	Then, Now    []float64
	Since, Count float64
	// Grade is that of the reading then, or -1 if it was an installation or a work.
	Grade       int
	Refurbished bool
	Pace        float64
	// place is that of its score within its band.
	place float64
}

// Standing follows a unit's history to its End.
func (t *Tracker) Standing(u *Unit) Standing {
	standing := Standing{Count: u.Count, Grade: -1, place: 0.5, Pace: u.pace(), Then: make([]float64, t.size())}
	var reading *Reading
	for s := range t.stretches(u) {
		copy(standing.Then, s.belief)
		standing.Since, reading = s.to-s.from, s.reading
		standing.Refurbished = standing.Refurbished || s.cause == worked
	}
	if reading != nil {
		standing.Grade, standing.place = reading.Grade, t.scores.place(*reading)
	}
	standing.Now = slices.Clone(standing.Then)
	t.advance(standing.Now, standing.Since*standing.Pace)
	return standing
}

// FailureChance returns a unit's chance of failing within some years, if it is left alone.
func (t *Tracker) FailureChance(s Standing, years float64) float64 {
	return -math.Expm1(-t.advance(slices.Clone(s.Now), years*s.Pace))
}

// LeftAlone gives the chance of each grade for a unit that works on untouched, now and after
// each of some years.
func (t *Tracker) LeftAlone(s Standing, years int, add func(year int, grades []float64)) {
	belief, steps := slices.Clone(s.Then), t.ownSteps(s)
	t.advanceBy(steps, belief, s.Since*s.Pace)
	for year := range years + 1 {
		add(year, t.ByGrade(belief))
		t.advanceBy(steps, belief, s.Pace)
	}
}

// PoorChance returns the chance that in some years a unit left alone is in the grade
// poorFrom or worse, or has failed.
func (t *Tracker) PoorChance(s Standing, years float64, poorFrom int) float64 {
	belief, steps := slices.Clone(s.Then), t.ownSteps(s)
	t.advanceBy(steps, belief, s.Since*s.Pace)
	works := math.Exp(-t.advanceBy(steps, belief, years*s.Pace))
	return min(max(1-works*floats.Sum(belief[:poorFrom*t.Stages]), 0), 1)
}

// Urgency orders units that cannot fail. It is the chance of being poor in a year, and a little
// more for a worse grade or score, so that the worst go first among those that surely are.
func (t *Tracker) Urgency(s Standing, poorFrom int) float64 {
	const perGrade = 0.1
	depth := s.place - 0.5
	for grade, chance := range t.ByGrade(s.Now) {
		depth += chance * float64(max(grade-poorFrom, 0))
	}
	return t.PoorChance(s, 1, poorFrom) * (1 + perGrade*depth)
}

// ownSteps shortens or lengthens the stay in a unit's band, as its score suggests.
func (t *Tracker) ownSteps(s Standing) *powers {
	const places, ticks = 40, 24
	if t.scores.bands == nil || s.Grade < 0 || s.Grade == len(t.Years) {
		return t.steps
	}
	key := [2]int{s.Grade, min(int(s.place*places), places-1)}
	if t.leaning[key] == nil {
		m := t.Model
		m.Years = slices.Clone(m.Years)
		m.Years[s.Grade] *= t.scores.stay((float64(key[1]) + 0.5) / places)
		t.leaning[key] = t.stepsOf(m, ticks)
	}
	return t.leaning[key]
}
