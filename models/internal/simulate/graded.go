package simulate

import (
	"math"
	"math/rand/v2"
)

// Graded is a unit that wears through grades, is inspected, and is treated by the grade that is read.
type Graded struct {
	// Years is the mean stay in each grade but the worst, which is Stages exponential waits.
	Years        []float64
	Stages       int
	FailureRates []float64
	// ReadsBetter and ReadsWorse are the chances that a reading is one grade out.
	ReadsBetter, ReadsWorse float64

	Failure, Planned, Inspection, Refurbishment float64
	// Steps follow each grade, and RefurbishedSteps do once the unit has been.
	Steps, RefurbishedSteps []GradedStep
	// Refurbishment takes a unit back to the start of the grade RestoresTo or, if Gains is set, by
	// that many years of wear. It then takes the step of the grade Resumes[the grade last read].
	RestoresTo int
	Gains      float64
	Resumes    []int
}

// GradedStep is "inspect", "replace" or "refurbish" after some years, or "leave".
type GradedStep struct {
	Then  string
	After float64
}

// Cost estimates the annuity for following the steps for ever. Run.Strata is not used.
func (g Graded) Cost(run Run) Estimate {
	random := rand.New(rand.NewPCG(run.Seed, 0))
	rounds := make([]round, run.Cycles)
	for i := range rounds {
		cost, years := g.play(random, run.Force)
		if run.Force > 0 {
			years = -math.Expm1(-run.Force*years) / run.Force
		}
		rounds[i] = round{cost, years}
	}
	return ratio(rounds, run.Cycles)
}

// play returns one life's present cost and its length.
func (g Graded) play(random *rand.Rand, force float64) (cost, now float64) {
	// A unit that never fails and is never replaced must end somewhere.
	const doomsday = 2048
	pay := func(amount float64) { cost += amount * math.Exp(-force*now) }
	stage, read, steps, isRefurbished := 0, 0, g.Steps, false
	for {
		step := steps[read]
		due := now + step.After
		if step.Then == "leave" || now > doomsday {
			step.Then, due = "replace", max(now, doomsday)
		}
		var failed bool
		stage, now, failed = g.wear(random, stage, now, due)
		if failed {
			pay(g.Failure)
			return cost, now
		}
		switch {
		case step.Then == "inspect":
			pay(g.Inspection)
			read = g.inspect(random, stage)
		case step.Then == "refurbish" && !isRefurbished:
			pay(g.Refurbishment)
			stage, read, steps, isRefurbished = g.restore(random, stage), g.Resumes[read], g.RefurbishedSteps, true
		default:
			pay(g.Planned)
			return cost, now
		}
	}
}

// wear runs a unit until it fails or something is due.
func (g Graded) wear(random *rand.Rand, stage int, now, due float64) (_ int, _ float64, failed bool) {
	for ; ; stage++ {
		grade, worsens := stage/g.Stages, math.Inf(1)
		if grade < len(g.Years) {
			worsens = now + random.ExpFloat64()*g.Years[grade]/float64(g.Stages)
		}
		if fails := now + random.ExpFloat64()/g.FailureRates[grade]; fails < min(worsens, due) {
			return stage, fails, true
		}
		if worsens >= due {
			return stage, due, false
		}
		now = worsens
	}
}

func (g Graded) inspect(random *rand.Rand, stage int) int {
	switch grade, luck := stage/g.Stages, random.Float64(); {
	case luck < g.ReadsBetter:
		return max(grade-1, 0)
	case luck < g.ReadsBetter+g.ReadsWorse:
		return min(grade+1, len(g.Years))
	default:
		return grade
	}
}

// restore undoes whole stages, and a last part of one by chance.
func (g Graded) restore(random *rand.Rand, stage int) int {
	if g.Gains == 0 {
		return min(stage, g.RestoresTo*g.Stages)
	}
	for left := g.Gains; stage > 0; stage-- {
		stay := g.Years[(stage-1)/g.Stages] / float64(g.Stages)
		if random.Float64()*stay >= left {
			break
		}
		left -= stay
	}
	return stage
}
