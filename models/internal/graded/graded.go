// Package graded is the second stage of the work for a class that has been inspected. It learns
// from the readings, and finds each unit's next step where the grades know better than age does.
//
// Its times are in years. Results that have a namesake in package models are described there.
package graded

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/internal/lists"
	"wearout/models/internal/asset"
	"wearout/models/internal/condition"
	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/forecast"
	"wearout/models/internal/group"
)

// Class is one asset type with its readings.
type Class struct {
	// Name seeds the simulation.
	Name string
	// Records has been screened, and is given the paces that are learned.
	Records   *condition.Records
	Screening condition.Screening
	// Grades names them, best first. Columns are those that may set a unit's pace.
	Grades  []string
	Columns []Column
	// Now is the calendar time at which the records end, or 0.
	Now float64
	// Fleet holds the units in service with their costs, and Rows their places in the Records.
	Fleet *group.Class
	Rows  []int32
	Terms
	// Failures counts those on record. IsUpkeep is set where they are too few to learn from.
	Failures float64
	IsUpkeep bool
	// Either of these overrules the grades.
	HasMultipliers, HasStatedLife bool
	// Lacks names the costs that some unit has none of, and Ignored the settings that a rule by
	// grade cannot use.
	Lacks, Ignored []string
}

// Column is one of the register's, with its words.
type Column struct {
	condition.Column
	Header string
	Names  []string
}

// Use says what the grades decide, as the JSON does.
type Use string

// The uses.
const (
	ForCost   Use = "least-cost"
	ForUpkeep Use = "upkeep"
	ForShow   Use = "none"
)

// Decision is what a class's readings say.
type Decision struct {
	*Class
	// Fit is nil where nothing could be learned, and so is all else but the Findings.
	Fit   *condition.Fit
	Use   Use
	Paces []Pace
	// Multipliers holds each grade's failure rate over the fleet's mean, if that is above 0.
	Multipliers []float64
	// Interval is today's years between inspections, or 0.
	Interval    int
	GainOverAge *float64
	Backtest    *condition.Backtest
	// Units is aligned with the Records', and has nothing for those out of service.
	Units []Unit
	// LeftAlone is the profile of units that do not fail, with no work.
	LeftAlone []forecast.Grades
	// Rules is nil where the grades are only for show.
	Rules *Rules
	// Findings go before whatever else is known of the class, and Later after it.
	Findings, Later finding.List

	tracker *condition.Tracker
}

// Pace is that of the units of one level of a column.
type Pace struct {
	Column, Level string
	Pace          float64
}

// Unit is one in service.
type Unit struct {
	condition.Standing
	// FailureChance is over a year, and PoorChance over five.
	FailureChance, PoorChance float64
	// Next and Wait are its own step, where the grades decide.
	Next asset.Action
	Wait float64
}

// Decide learns from a class's readings, and finds its rules if the grades are to be used.
func Decide(class *Class) *Decision {
	d, s := &Decision{Class: class}, class.Screening
	d.Findings.AddIf(s.Late > 0, finding.LateReadings(s.Late))
	d.Findings.AddIf(s.Copied > 0, finding.CopiedReadings(s.Copied))
	d.Findings.AddIf(s.Slips+s.Jumps > 0, finding.RisingReadings(s.Slips, s.Jumps))
	fitted, obstacle := class.Records.Fit()
	if obstacle != condition.None {
		d.Findings.Add(obstacleFinding(obstacle, s))
		return d
	}
	d.learnPaces(fitted)
	d.Interval = class.Records.Interval(class.Now)
	d.followUnits()
	d.Use = d.chooseUse()
	if d.Use != ForShow || class.IsUpkeep {
		d.tryOnLatestYears()
	}
	if class.IsUpkeep {
		d.forecastLeftAlone()
	}
	if d.Use != ForShow {
		d.findRules()
	}
	return d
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

func (d *Decision) learnPaces(fitted *condition.Fit) {
	columns := lists.Map(d.Columns, func(c Column) condition.Column { return c.Column })
	var factors []condition.Factor
	d.Fit, factors = d.Records.LearnPaces(fitted, columns)
	for _, f := range factors {
		column, known := d.Columns[f.Column], f.Paces[1:]
		for code, pace := range f.Paces {
			if pace != 1 {
				d.Paces = append(d.Paces, Pace{column.Header, column.Names[code], pace})
			}
		}
		fastest, slowest := floats.MaxIdx(known), floats.MinIdx(known)
		d.Findings.Add(finding.GradesPace(column.Header, column.Names[fastest+1], column.Names[slowest+1],
			known[fastest]/known[slowest]))
	}
}

// followUnits works out where each unit in service stands, and what sets each grade apart.
func (d *Decision) followUnits() {
	const outlookYears = 5
	d.tracker, d.Units = d.Records.Tracker(d.Fit, d.Refurbishment), make([]Unit, len(d.Records.Units))
	var units, rates float64
	unreadSinceWork := 0
	for _, row := range d.Rows {
		history := &d.Records.Units[row]
		s := d.tracker.Standing(history)
		d.Units[row] = Unit{
			Standing: s, FailureChance: d.tracker.FailureChance(s, 1),
			PoorChance: d.tracker.PoorChance(s, outlookYears, d.PoorFrom),
		}
		units += history.Count
		rates += history.Count * floats.Dot(d.Fit.ByGrade(s.Now), d.Fit.FailureRates)
		if s.Grade < 0 && s.Refurbished {
			unreadSinceWork++
		}
	}
	if rates > 0 {
		d.Multipliers = lists.Map(d.Fit.FailureRates, func(rate float64) float64 { return rate * units / rates })
	}
	d.Findings.AddIf(unreadSinceWork > 0 && d.Refurbishment == nil, finding.WorksAsRead(unreadSinceWork))
}

func (d *Decision) chooseUse() Use {
	failures, read := d.Records.Failures()
	if !d.IsUpkeep {
		d.GainOverAge = new(d.tracker.Gain(d.Records))
	}
	const fewFailures = 25
	switch found := &d.Findings; {
	case d.IsUpkeep && slices.Contains(d.Lacks, "planned cost"):
		found.Add(finding.UpkeepWithoutCost())
	case d.IsUpkeep:
		found.Add(finding.GradesForUpkeep(d.Failures, d.Grades[d.PoorFrom]))
		least, most := d.Fit.YearsUntil(d.PoorFrom)
		found.AddIf(most > 3*least, finding.RoughWear(least, most))
		return ForUpkeep
	case d.HasMultipliers || d.HasStatedLife:
		found.Add(finding.GradesOverruled(d.HasMultipliers))
	case read < fit.FewestFailures:
		found.Add(finding.FailedUnitsUnread(read, failures))
	case !(*d.GainOverAge > condition.ClearGain):
		found.Add(finding.GradesNoBetterThanAge(read))
	case d.Lacks == nil:
		found.Add(finding.GradesUsed(d.Screening.Readings, read))
		found.AddIf(read < fewFailures, finding.FewGradedFailures(read))
		return ForCost
	}
	return ForShow
}

// tryOnLatestYears is the back-test.
func (d *Decision) tryOnLatestYears() {
	b := d.Records.Backtest(d.Fit, d.PoorFrom)
	d.Backtest = b
	if b == nil {
		return
	}
	const wellOut, deviations, clearly = 0.2, 3, 0.03
	miss := math.Abs(b.Model - b.Actual)
	if miss > max(wellOut*b.Actual, deviations*math.Sqrt(b.Model)) {
		isAgeNearer := math.Abs(b.ByAge-b.Actual) < miss
		d.Findings.Add(finding.GradesMissedBacktest(d.Use == ForCost, b.Model, b.ByAge, b.Actual, isAgeNearer))
	}
	d.Findings.AddIf(b.AgeAUC > b.ModelAUC+clearly, finding.AgeRanksBetter())
}

func (d *Decision) forecastLeftAlone() {
	years := int(d.Fleet.Settings.Horizon)
	d.LeftAlone = make([]forecast.Grades, years+1)
	for i, row := range d.Rows {
		u := &d.Fleet.Units[i]
		d.tracker.LeftAlone(d.Units[row].Standing, years, func(year int, chances []float64) {
			d.LeftAlone[year].Add(u.Count, u.Metres, chances)
		})
	}
}

// GradeOf names that in which a row was last read, and is empty for none.
func (d *Decision) GradeOf(row int32) string {
	if grade := d.Units[row].Grade; grade >= 0 {
		return d.Grades[grade]
	}
	return ""
}

// Reason says what a row's advice rests on.
func (d *Decision) Reason(row int32) string {
	u := &d.Units[row]
	isRefurbished := u.Refurbished && (u.Grade < 0 || d.RefurbishCost != nil)
	return finding.GradeReason(d.GradeOf(row), u.Since, isRefurbished, u.Pace)
}
