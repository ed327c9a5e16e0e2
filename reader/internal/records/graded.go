package records

import (
	"cmp"
	"math"
	"slices"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grades"
	"wearout/reader/internal/vocab"
)

// middle returns the middle of m, in years.
func (m moment) middle() float64 { return (m.yearsTo(m.day) + m.yearsTo(m.after())) / 2 }

// momentAt returns the day at a time in years.
func momentAt(years float64) moment {
	year := int16(min(max(years, firstYear), lastYear))
	days := float64(newYears[year+1] - newYears[year])
	return moment{newYears[year] + int32(math.Round((years-float64(year))*days)), year, cell.ToDay}
}

// placing is where in the life of one of a class's assets something happened.
type placing struct {
	asset     int32
	age, when float64
}

// gap is why a reading or a refurbishment cannot be used.
type gap string

const (
	noGrade     gap = "no grade of the scale"
	noTime      gap = "no time"
	beforeBuilt gap = "a time before the unit was installed"
	afterAsOf   gap = "a time after the records end"
	unitLeftOut gap = "a unit that was left out"
)

// place finds the life and the age at which something befell a unit. Without a time it is taken to
// be at the age given, or else today.
func (c *class) place(d dated, age float64, k clock) (placing, gap) {
	// Inspections often run on a little after the last failure, which is what ends the records by default.
	const grace = 2
	lives := c.side.assets[d.unit]
	switch {
	case len(lives) == 0:
		return placing{}, unitLeftOut
	case k.isLate(d.at), k.asOf.isSet() && d.at.year > k.asOf.year+grace:
		return placing{}, afterAsOf
	}
	found := placing{asset: lives[0]}
	for _, life := range lives[1:] {
		if !d.at.before(momentAt(c.Register.Assets[life].Installed)) {
			found.asset = life
		}
	}
	asset, at := &c.Register.Assets[found.asset], d.at
	if k.asOf.isSet() && (k.asOf.before(at) || !at.isSet() && math.IsNaN(age)) {
		at = k.asOf
	}
	if at.isSet() {
		found.when = at.middle()
	}
	if at.isSet() && k.asOf.isSet() {
		found.when = min(found.when, k.asOf.middle())
	}
	switch installed := momentAt(asset.Installed); {
	case asset.Undated && !at.isSet():
		return found, noTime
	case asset.Undated:
	case !math.IsNaN(age) && (asset.Installed == 0 || !at.isSet()):
		found.age = age
	case asset.Installed == 0 && k.asOf.isSet() && asset.InService:
		found.age = asset.Age - (k.asOf.middle()-found.when)*k.perYear()
	case asset.Installed == 0:
		return found, noTime
	case at.before(installed):
		return found, beforeBuilt
	default:
		found.age = max(0, float64(momentAt(found.when).day-installed.day)/vocab.DaysPerYear*k.perYear())
	}
	if found.age < 0 {
		return found, beforeBuilt
	}
	if asset.InService && !asset.Undated {
		found.age = min(found.age, asset.Age)
	}
	return found, ""
}

// placed is a reading with the time that it was given for.
type placed struct {
	models.Reading
	from *reading
}

// addReadings gives a class's register its grades and its readings.
func (s *Set) addReadings(c *class, k clock) {
	main, other := c.side.main(), &c.side.latest
	if len(main.readings) == 0 || c.frame.StatesLife && main.isUndated() {
		s.checkUngraded(c)
		return
	}
	scale, ok := s.scaleOf(c, main)
	if !ok {
		main.leaveAllOut("The values under " + findings.Quote(main.column.Header) + " make no scale of grades.")
		return
	}
	gaps := map[gap]int{noTime: main.undated}
	all := c.placeReadings(main, scale, k, gaps)
	switch {
	case other == main || len(other.readings) == 0:
	case scale.Suits(&other.tally):
		all = append(all, c.placeReadings(other, scale, k, gaps)...)
	default:
		c.note("The grades under %s were not used, being of another scale than the inspections'.",
			findings.Quote(other.column.Header))
	}
	c.Register.Readings = withoutRepeats(all)
	if c.isGraded() {
		c.Register.Grades = scale.Names()
		if c.AsOf.IsZero() && k.asOf.isSet() {
			c.AsOf = k.asOf.date()
		}
		if s.lacksFailures() {
			c.withdraw("undated-units") // their grades are learned from, and no life is fitted
		}
	}
	c.applyRisks(scale, main.column.Header)
	c.reportGaps(main, scale, gaps, len(all))
	if main.isUndated() && math.IsNaN(main.readings[0].age) {
		c.warn("grades-undated", `The grades under %s have no dates, and were taken to hold on %s. `+
			`Add an "inspection date", or set "as of".`, findings.Quote(main.column.Header), k.asOf)
	}
}

func (c *class) withdraw(code string) {
	if i := slices.IndexFunc(c.Findings, func(f models.Finding) bool { return f.Code == code }); i >= 0 {
		c.Findings, c.Warnings = slices.Delete(c.Findings, i, i+1), slices.Delete(c.Warnings, i, i+1)
	}
}

func (s *series) isUndated() bool {
	return !slices.ContainsFunc(s.readings, func(r reading) bool { return r.at.isSet() })
}

func (c *class) placeReadings(from *series, scale grades.Scale, k clock, gaps map[gap]int) []placed {
	all, gradeOf := make([]placed, 0, len(from.readings)), map[int32]int{}
	for i := range from.readings {
		r := &from.readings[i]
		value := from.tally.Value(r.code)
		grade, met := gradeOf[r.code]
		if !met {
			if own, has := scale.Grade(value); has {
				grade = own + 1
			}
			gradeOf[r.code] = grade
		}
		age := r.age
		if !math.IsNaN(age) {
			age = k.periods(age, from.table.Column(vocab.Age))
		}
		at, why := c.place(r.dated, age, k)
		if grade == 0 {
			why = noGrade
		}
		if why != "" {
			gaps[why]++
			r.leaveOut("The inspection has " + string(why) + ".")
			continue
		}
		found := placed{models.Reading{Asset: at.asset, Grade: int32(grade - 1), Age: at.age, When: at.when}, r}
		if scale.IsScore() {
			found.Score = value.Number
		}
		all = append(all, found)
	}
	return all
}

// withoutRepeats puts readings in order. Of those that one inspection may have given, it keeps the
// most exactly dated, and then the worst.
func withoutRepeats(all []placed) []models.Reading {
	slices.SortFunc(all, func(a, b placed) int {
		if a.Asset != b.Asset {
			return cmp.Compare(a.Asset, b.Asset)
		}
		return cmp.Or(cmp.Compare(a.from.at.day, b.from.at.day), cmp.Compare(a.from.at.precision, b.from.at.precision),
			cmp.Compare(a.Age, b.Age), cmp.Compare(a.Grade, b.Grade), cmp.Compare(a.Score, b.Score),
			compareFlags(a.from.source != nil, b.from.source != nil))
	})
	kept := make([]models.Reading, 0, len(all))
	for i, r := range all {
		if i+1 < len(all) && all[i+1].Asset == r.Asset {
			next := all[i+1]
			if next.When == r.When && next.Age == r.Age || r.from.at.isSet() && !r.from.at.before(next.from.at) {
				r.from.leaveOut("The unit has another reading of that time.")
				continue
			}
		}
		kept = append(kept, r.Reading)
	}
	slices.SortStableFunc(kept, func(a, b models.Reading) int {
		return cmp.Or(cmp.Compare(a.Asset, b.Asset), cmp.Compare(a.Age, b.Age), cmp.Compare(a.When, b.When))
	})
	return kept
}

// reportGaps counts the readings that could not be used. Those after a stated "as of" are meant not to be.
func (c *class) reportGaps(main *series, scale grades.Scale, gaps map[gap]int, used int) {
	const notable = 0.05
	all := used
	for _, count := range gaps {
		all += count
	}
	for _, why := range []gap{noGrade, noTime, beforeBuilt, afterAsOf} {
		if gaps[why] == 0 {
			continue
		}
		text := findings.SomeWere(gaps[why], all, "reading") + " left out for having " + string(why) + "."
		switch {
		case why == noGrade:
			text += " They include " + findings.List(scale.Misfits(&main.tally), "and") +
				`. If one is a grade, list it under "grades".`
		case why == afterAsOf && c.frame.AsOf == nil:
			text += ` If the records run on, set "as of".`
		}
		isMeant := why == afterAsOf && c.frame.AsOf != nil
		c.say(float64(gaps[why]) >= notable*float64(all) && !isMeant, "readings-left-out", "%s", text)
	}
}
