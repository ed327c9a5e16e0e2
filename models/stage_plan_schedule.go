package models

import (
	"math"
	"slices"

	"wearout/models/internal/finding"
	"wearout/models/internal/plan"
	"wearout/models/internal/schedule"
)

// sites returns the column by which the class's work is grouped, or nil.
func (c *Class) sites() *Attribute {
	for i := 0; c.Register != nil && c.Settings.GroupWorkBy != "" && i < len(c.Register.Attributes); i++ {
		if a := &c.Register.Attributes[i]; a.Header == c.Settings.GroupWorkBy && a.Levels != nil {
			return a
		}
	}
	return nil
}

// siteOf is empty where the unit has none. Sites may be nil.
func (f *fleet) siteOf(sites *Attribute, unit int32) string {
	if sites == nil {
		return ""
	}
	return sites.Levels[sites.Codes[f.rows[unit]]]
}

func (c *Capacity) forPlan() plan.Capacity {
	capacity := plan.Unlimited
	switch {
	case c == nil:
	case c.InMetres:
		capacity.Metres = c.Amount
	default:
		capacity.Units = math.Floor(c.Amount)
	}
	return capacity
}

func (p *planner) isKnownToTheYear() bool {
	return schedule.KnownToTheYear(mapped(p.class.Fleet, func(g AgeGroup) float64 { return g.Age / p.settings.PerYear }))
}

func (p *planner) isClosed(month int) bool {
	return !p.calendar.Start.IsZero() && slices.Contains(p.class.Settings.NoWorkIn, p.calendar.WorkMonth(month).Month())
}

// crews returns the limits on the later years, and the way to schedule the first. The jobs are
// numbered through each class's due work in turn.
func (j *jointPlan) crews() (*plan.Crews, plan.Booker) {
	if j.planners[0].unscheduled {
		return nil, nil
	}
	var (
		classes []schedule.Class
		classOf []int
		count   int
	)
	for _, p := range j.planners {
		count += len(p.due)
	}
	jobs, siteCodes := make([]schedule.Job, 0, count), map[string]int32{"": 0}
	for c, p := range j.planners {
		class := schedule.Class{Calendar: p.calendar, Capacity: p.class.Settings.CrewCapacity.forPlan()}
		for month := range class.Closed {
			class.Closed[month] = p.isClosed(month)
		}
		toTheYear, sites := p.isKnownToTheYear(), p.class.sites()
		for i := range p.due {
			d := &p.due[i]
			unit, segment, site := &p.fleet.Units[d.unit], &p.segments[d.segment], p.fleet.siteOf(sites, d.unit)
			if _, met := siteCodes[site]; !met {
				siteCodes[site] = int32(len(siteCodes))
			}
			jobs = append(jobs, schedule.Job{
				Class: int32(c), Fleet: int32(len(classOf)) + d.segment, Group: int32(d.job.Group), Site: siteCodes[site], Held: d.held, Slipped: d.slipped,
				Count: p.countOf(d), DueIn: p.monthsUntil(d), DelayCost: d.delayCost, HasteCost: d.job.HasteCost,
				Price: unit.Planned, Extra: unit.Planned - segment.Planned, Metres: unit.Metres,
				AnyMonth: toTheYear || p.settings.PerYear == 1 && unit.Age == math.Floor(unit.Age), Prompt: segment.Recurs(),
			})
		}
		classes, classOf = append(classes, class), append(classOf, slices.Repeat([]int{c}, len(p.segments))...)
	}
	year := schedule.New(classes, j.study.CrewCapacity.forPlan(), jobs)
	return year.Crews(classOf), year.Book
}

func (p *planner) countOf(d *dueWork) float64 {
	if d.part != nil {
		return d.part.Count
	}
	return p.fleet.Units[d.unit].Count
}

// ofJob takes a job's bookings off the front of a list.
func ofJob(bookings *[]plan.Booking, job int32) []plan.Booking {
	n := 0
	for n < len(*bookings) && (*bookings)[n].Job == job {
		n++
	}
	own := (*bookings)[:n]
	*bookings = (*bookings)[n:]
	return own
}

// takeSchedule gives each class its work list and its months.
func (j *jointPlan) takeSchedule(months [][][12]plan.Year) {
	job := int32(0)
	booked, unbudgeted := j.run.Bookings, j.programme.Unbudgeted.Bookings
	for c, p := range j.planners {
		for _, segment := range months[c] {
			for m, month := range segment {
				p.months[m].AddYear(month)
			}
		}
		p.list = make([]WorkItem, 0, len(p.due)+len(p.months)+1)
		sites := p.class.sites()
		for i := range p.due {
			item := p.item(&p.due[i])
			item.Site = p.fleet.siteOf(sites, item.unit)
			p.listScheduled(item, ofJob(&booked, job), ofJob(&unbudgeted, job))
			job++
		}
		p.due = nil
	}
}

// listScheduled parts an item by month. Units that would wait with no budget wait for the crews.
func (p *planner) listScheduled(item WorkItem, booked, unbudgeted []plan.Booking) {
	left, forCrews := item.AgeGroup, item.Count
	for _, b := range booked {
		item.AgeGroup, item.Month, item.Scheduled = left.cut(b.Count), int(b.Month)+1, dayOf(p.calendar.WorkMonth(int(b.Month)))
		p.list = append(p.list, item)
	}
	for _, b := range unbudgeted {
		forCrews -= b.Count
	}
	wait := func(count float64, limit Limit) {
		if count > 1e-9 {
			item.AgeGroup = left.cut(count)
			item.Month, item.Scheduled, item.Deferred, item.WaitsFor = 0, Date{}, item.Count, limit
			p.list = append(p.list, item)
		}
	}
	wait(left.Count-max(0, forCrews), BudgetLimit)
	wait(left.Count, CrewLimit)
}

// crewWarnings says where the crews' limits bind, or could not be applied.
func (j *jointPlan) crewWarnings() (warnings finding.List) {
	var (
		recurring, unmeasured, undated []string
		tooLong                        float64
	)
	shared := j.study.CrewCapacity
	for _, p := range j.planners {
		s := &p.class.Settings
		if !p.hasDeadlines() {
			continue
		}
		if p.recurs() && (shared != nil || s.CrewCapacity != nil || s.NoWorkIn != nil) {
			recurring = append(recurring, p.class.Name)
		}
		longest := min(shared.forPlan().Metres, s.CrewCapacity.forPlan().Metres)
		if !math.IsInf(longest, 1) && p.class.attribute(OwnLength) == nil {
			unmeasured = append(unmeasured, p.class.Name)
		}
		if s.NoWorkIn != nil && p.calendar.Start.IsZero() {
			undated = append(undated, p.class.Name)
		}
		for i := range p.list {
			if p.list[i].Metres > longest && longest > 0 {
				tooLong += p.list[i].Count
			}
		}
	}
	years := plan.Sum(j.programme.Unbudgeted.Forecasts)
	if worst := slices.Max(mapped(years, func(y plan.Year) float64 { return y.Backlog })); worst >= 0.5 {
		warnings.Add(finding.CrewsFallBehind(worst, years[len(years)-1].Backlog, len(years)))
	}
	warnings.AddIf(tooLong > 0, finding.TooLongForAMonth(tooLong))
	for _, named := range []struct {
		classes []string
		warning func([]string) finding.Finding
	}{{unmeasured, finding.CapacityWithoutLengths}, {undated, finding.MonthsWithoutDates}, {recurring, finding.RepeatsUnlimited}} {
		if named.classes != nil {
			warnings.Add(named.warning(named.classes))
		}
	}
	return warnings
}
