package models

import (
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/asset"
	"wearout/models/internal/condition"
	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
)

// graded is what has been learned from a class's readings.
type graded struct {
	*Condition
	records *condition.Records
	fit     *condition.Fit
	tracker *condition.Tracker
	// units is by row of the register, and has nothing for units out of service.
	units []gradedUnit
	// groups is parallel to the Condition's.
	groups       []gradedGroup
	found        finding.List
	canRefurbish bool
}

// gradedUnit is one in service.
type gradedUnit struct {
	condition.Standing
	failureChance, poorChance float64
	// next and wait are its own step, where the grades decide.
	next asset.Action
	wait float64
}

// learnCondition follows the decision by age, and takes its place where the grades know better.
// It returns nil where nothing is learned.
func (w *work) learnCondition() *graded {
	c, register := w.result, w.class.Register
	if register == nil || len(register.Readings) == 0 {
		return nil
	}
	if isRepaired := len(register.Repairs) > 0; isRepaired || c.Period == Cycle {
		c.report(finding.List{finding.GradesNeedReplacement(isRepaired)})
		return nil
	}
	g := &graded{Condition: &Condition{Use: ForShow}, canRefurbish: c.Settings.RefurbishCost != nil}
	isUpkeep := c.isUpkeep()
	var screening condition.Screening
	g.records, screening = c.gradedRecords(w.class, isUpkeep)
	g.found.AddIf(screening.Late > 0, finding.LateReadings(screening.Late))
	g.found.AddIf(screening.Copied > 0, finding.CopiedReadings(screening.Copied))
	g.found.AddIf(screening.Slips+screening.Jumps > 0, finding.RisingReadings(screening.Slips, screening.Jumps))
	var obstacle condition.Obstacle
	if g.fit, obstacle = g.records.Fit(); obstacle != condition.None {
		c.report(append(g.found, obstacleFinding(obstacle, screening)))
		return nil
	}
	g.learnPaces(register)
	c.Condition, g.Readings = g.Condition, screening.Readings
	g.takeFit(w.class)
	g.followUnits(w.class)
	if g.Use = g.chooseUse(w, isUpkeep); g.Decides() || isUpkeep {
		g.tryOnLatestYears()
	}
	if isUpkeep {
		g.forecastLeftAlone(w)
	}
	if g.Decides() {
		w.decideByGrade(g)
		return g
	}
	if isUpkeep {
		c.forgetFindings()
		g.found.Add(readerFindings(w.class)...)
	}
	c.report(g.found)
	return g
}

// isUpkeep reports whether too few units have failed to learn a life from, and none is stated.
func (c *ClassResult) isUpkeep() bool {
	return c.Observed.Failures < fit.FewestFailures && c.Settings.statedLife() == nil && c.Settings.Shape == nil
}

func obstacleFinding(obstacle condition.Obstacle, s condition.Screening) finding.Finding {
	switch obstacle {
	case condition.FewReadings:
		return finding.TooFewReadings(s.Readings, condition.FewestReadings)
	case condition.OneGrade:
		return finding.OneGradeOnly()
	case condition.NoClock:
		return finding.GradesWithoutClock()
	}
	return finding.GradesUnsettled()
}

func (g *graded) learnPaces(register *Register) {
	columns, attributes := register.paceColumns()
	var factors []condition.Factor
	g.fit, factors = g.records.LearnPaces(g.fit, columns)
	for _, f := range factors {
		a, known := attributes[f.Column], f.Paces[1:]
		for code, pace := range f.Paces {
			if pace != 1 {
				g.Paces = append(g.Paces, Pace{a.Header, a.Levels[code], pace})
			}
		}
		fastest, slowest := floats.MaxIdx(known), floats.MinIdx(known)
		g.found.Add(finding.GradesPace(a.Header, a.Levels[fastest+1], a.Levels[slowest+1],
			known[fastest]/known[slowest]))
	}
}

func (g *graded) takeFit(class *Class) {
	f, names := g.fit, class.Register.Grades
	g.Stages, g.FromNew, g.LogLikelihood = f.Stages, f.UsesAges, f.LogLikelihood
	g.Misgrading, g.ReadsWorse = f.ReadsBetter+f.ReadsWorse, f.ReadsWorse
	g.Interval, g.PoorFrom = g.records.Interval(class.now()), names[len(names)-1]
	if slices.Index(names, class.Settings.PoorFrom) > 0 {
		g.PoorFrom = class.Settings.PoorFrom
	}
	interval := func(ranges [][2]float64, grade int) *Interval {
		if grade >= len(ranges) {
			return nil
		}
		return &Interval{&ranges[grade][0], &ranges[grade][1]}
	}
	for i, name := range names {
		grade := Grade{
			Name: name, YearsInterval: interval(f.YearRanges, i),
			FailureRate: f.FailureRates[i], RateInterval: interval(f.RateRanges, i), FirstSeen: f.Start[i],
		}
		if i < len(f.Years) {
			grade.Years = &f.Years[i]
		}
		g.Grades = append(g.Grades, grade)
	}
}

// followUnits works out where each unit in service stands, and what sets each grade apart.
func (g *graded) followUnits(class *Class) {
	const outlookYears = 5
	effect := g.refurbishment(class.Settings, class.Period)
	g.tracker, g.units = g.records.Tracker(g.fit, effect), make([]gradedUnit, len(g.records.Units))
	stated, poorFrom := class.attribute(OwnRisk), g.poorFrom()
	var units, rates float64
	unreadSinceWork := 0
	for row := range class.Register.Assets {
		a := &class.Register.Assets[row]
		if !a.InService {
			continue
		}
		s := g.tracker.Standing(&g.records.Units[row])
		g.units[row] = gradedUnit{
			Standing: s, failureChance: g.tracker.FailureChance(s, 1),
			poorChance: g.tracker.PoorChance(s, outlookYears, poorFrom),
		}
		units, rates = units+a.Count, rates+a.Count*floats.Dot(g.fit.ByGrade(s.Now), g.fit.FailureRates)
		if s.Grade >= 0 {
			grade := &g.Grades[s.Grade]
			grade.Units, grade.StatedMultiplier = grade.Units+a.Count, stated.numberOr(row, grade.StatedMultiplier)
		} else if s.Refurbished {
			unreadSinceWork++
		}
	}
	for i := 0; rates > 0 && i < len(g.Grades); i++ {
		g.Grades[i].Multiplier = new(g.Grades[i].FailureRate * units / rates)
	}
	g.found.AddIf(unreadSinceWork > 0 && effect == nil, finding.WorksAsRead(unreadSinceWork))
}

func (g *graded) chooseUse(w *work, isUpkeep bool) ConditionUse {
	c, lacks := w.result, w.fleet.lacks
	failures, read := g.records.Failures()
	if !isUpkeep {
		g.GainOverAge = new(g.tracker.Gain(g.records))
	}
	const fewFailures = 25
	switch byMultipliers := w.class.attribute(OwnRisk) != nil; {
	case isUpkeep && slices.Contains(lacks, "planned cost"):
		g.found.Add(finding.UpkeepWithoutCost())
	case isUpkeep:
		g.found.Add(finding.GradesForUpkeep(c.Observed.Failures, g.PoorFrom))
		least, most := g.fit.YearsUntil(g.poorFrom())
		g.found.AddIf(most > 3*least, finding.RoughWear(least, most))
		return ForUpkeep
	case byMultipliers || c.Settings.statedLife() != nil:
		g.found.Add(finding.GradesOverruled(byMultipliers))
	case read < fit.FewestFailures:
		g.found.Add(finding.FailedUnitsUnread(read, failures))
	case !(*g.GainOverAge > condition.ClearGain):
		g.found.Add(finding.GradesNoBetterThanAge(read))
	case lacks == nil:
		g.found.Add(finding.GradesUsed(g.Readings, read))
		g.found.AddIf(read < fewFailures, finding.FewGradedFailures(read))
		return ForCost
	}
	return ForShow
}

// tryOnLatestYears is the back-test.
func (g *graded) tryOnLatestYears() {
	b := g.records.Backtest(g.fit, g.poorFrom())
	if b == nil {
		return
	}
	g.Backtest = &GradeTrial{
		From: dateAt(b.Cut), To: dateAt(b.End), OfFailures: g.Use == ForCost, Units: b.Units,
		Actual: b.Actual, Forecast: b.Model, ByAge: b.ByAge, AUC: b.ModelAUC, ReadingAUC: b.ReadingAUC,
		AgeAUC: b.AgeAUC,
	}
	const wellOut, deviations, clearly = 0.2, 3, 0.03
	miss := math.Abs(b.Model - b.Actual)
	g.found.AddIf(miss > max(wellOut*b.Actual, deviations*math.Sqrt(b.Model)),
		finding.GradesMissedBacktest(g.Backtest.OfFailures, b.Model, b.ByAge, b.Actual,
			math.Abs(b.ByAge-b.Actual) < miss))
	g.found.AddIf(b.AgeAUC > b.ModelAUC+clearly, finding.AgeRanksBetter())
}

// dateAt undoes Date.Years.
func dateAt(years float64) Date {
	year, part := math.Modf(years)
	days := Date{int(year), time.December, 31}.Time().YearDay()
	return Date{int(year), time.January, 1}.AddDays(int(math.Round(part * float64(days))))
}

// forgetFindings clears what was said of the decision by age.
func (c *ClassResult) forgetFindings() {
	c.Status, c.Reason, c.Remedy = StatusOK, "", ""
	c.Warnings, c.Notes, c.Assumptions, c.Findings = []string{}, nil, nil, nil
}
