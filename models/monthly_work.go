package models

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
)

// These are the headers that say where a unit is, as headerKey writes them, the best first.
var (
	addressHeaders = []string{
		"address", "streetaddress", "serviceaddress", "siteaddress",
		"adresse", "direccion", "dirección", "endereço", "anschrift",
		"street", "streetname", "road", "roadname", "strasse", "straße", "rue", "calle", "rua",
		"locationdescription", "location", "functionallocation", "standort", "emplacement", "ubicación", "localização",
	}
	gradeHeaders = []string{"condition", "grade", "conditiongrade", "conditionscore", "conditionrating", "healthindex"}
	// axisHeaders holds pairs for east and north.
	axisHeaders = [][2]string{
		{"longitude", "latitude"}, {"lon", "lat"}, {"long", "lat"}, {"lng", "lat"}, {"longitudex", "latitudey"},
		{"easting", "northing"}, {"x", "y"}, {"pointx", "pointy"}, {"xcoord", "ycoord"}, {"xcoordinate", "ycoordinate"},
	}
)

// headerKey keeps a header's letters, up to any unit in brackets.
func headerKey(header string) string {
	header, _, _ = strings.Cut(header, "(")
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, header)
}

// whereabouts is the columns of a class's register that a crew needs. Any may be nil.
type whereabouts struct {
	address, grade, east, north *Attribute
	// latest holds the grade of each inspected row's last reading.
	latest map[int]string
	rowOf  func(item *WorkItem, id string) int
}

func (r *Results) whereaboutsOf(c *ClassResult) *whereabouts {
	register := c.units.class.Register
	if register == nil {
		return &whereabouts{rowOf: func(*WorkItem, string) int { return -1 }}
	}
	find := func(keys ...string) *Attribute {
		for _, key := range keys {
			has := func(a Attribute) bool { return a.Levels != nil && headerKey(a.Header) == key }
			if i := slices.IndexFunc(register.Attributes, has); i >= 0 {
				return &register.Attributes[i]
			}
		}
		return nil
	}
	var named []string
	for _, table := range r.Tables {
		for _, column := range table.Columns {
			if column.Field == "condition" {
				named = append(named, headerKey(column.Header))
			}
		}
	}
	w := &whereabouts{address: find(addressHeaders...), grade: find(append(named, gradeHeaders...)...),
		rowOf: c.rowFinder()}
	w.latest = map[int]string{}
	for _, reading := range register.Readings {
		w.latest[int(reading.Asset)] = register.Grades[reading.Grade]
	}
	for _, pair := range axisHeaders {
		east, north := find(pair[0]), find(pair[1])
		if east != nil && north != nil && east.Numbers != nil && north.Numbers != nil {
			w.east, w.north = east, north
			break
		}
	}
	return w
}

// textAt is empty for no column or no row.
func (a *Attribute) textAt(row int) string {
	if a == nil || row < 0 {
		return ""
	}
	return a.Levels[a.Codes[row]]
}

// place takes 0, 0 for a unit that was never surveyed.
func (w *whereabouts) place(row int) (x, y float64, found bool) {
	if w.east == nil || row < 0 || w.east.Codes[row] == 0 || w.north.Codes[row] == 0 {
		return 0, 0, false
	}
	x, y = w.east.Numbers[w.east.Codes[row]], w.north.Numbers[w.north.Codes[row]]
	return x, y, x != 0 || y != 0
}

// placedJob is a job, and its point if it has one.
type placedJob struct {
	MonthJob
	point *MapPoint
}

// scheduledWork returns that of every class by month, and the most urgent first in each.
func (r *Results) scheduledWork() (scheduled []listedWork) {
	for item := range r.allWork {
		if item.Month > 0 {
			scheduled = append(scheduled, item)
		}
	}
	slices.SortStableFunc(scheduled, func(a, b listedWork) int {
		return cmp.Or(cmp.Compare(a.Month, b.Month), a.CompareUrgency(b.WorkItem))
	})
	return scheduled
}

// comingWork returns the crews' list for the first month that has work, and a map of the year's.
func (r *Results) comingWork(scheduled []listedWork) (*MonthWork, *WorkMap) {
	if scheduled == nil {
		return nil, nil
	}
	work := &MonthWork{Month: scheduled[0].Month, Start: scheduled[0].Scheduled}
	chart, places := &WorkMap{}, map[int]*whereabouts{}
	var jobs []placedJob
	var points []*MapPoint
	for _, item := range scheduled {
		c := &r.Classes[item.class]
		if places[item.class] == nil {
			places[item.class] = r.whereaboutsOf(c)
		}
		place, isFirst := places[item.class], item.Month == work.Month
		if isFirst {
			work.add(c, item.WorkItem)
		}
		for unit := range item.rows() {
			row := place.rowOf(item.WorkItem, unit.ID)
			var point *MapPoint
			if x, y, found := place.place(row); found && len(points) < MostJobs {
				point = &MapPoint{X: x, Y: y, Month: item.Month}
				points = append(points, point)
			} else {
				chart.Unplaced += unit.Count
			}
			if isFirst && len(jobs) == MostJobs {
				work.Unlisted += unit.Count
			} else if isFirst {
				jobs = append(jobs, placedJob{MonthJob{
					CrewJob: CrewJob{Class: item.class, Unit: unit, Age: item.Age, Site: item.Site,
						Metres: item.Metres},
					Action: c.ActionOn(item.WorkItem), Reason: item.Reason,
					Grade: cmp.Or(place.latest[row], place.grade.textAt(row)), Address: place.address.textAt(row),
				}, point})
			}
		}
	}
	work.list(jobs)
	return work, chart.with(points)
}

// ActionOn names the work of one of the class's items: "replace", "renew" or "refurbish".
func (c *ClassResult) ActionOn(item *WorkItem) string {
	action := cmp.Or(item.Action, ActionReplace)
	if action == ActionReplace && c.IsRepaired() {
		return "renew"
	}
	return string(action)
}

func (w *MonthWork) add(c *ClassResult, item *WorkItem) {
	w.Units += item.Count
	w.Metres += item.Count * item.Metres
	w.Cost += item.Count * item.PlannedCost
	if item.Site != "" {
		w.SiteHeader = c.Settings.GroupWorkBy
	}
}

// list brings each site's jobs together where its most urgent one is, and numbers their points.
func (w *MonthWork) list(jobs []placedJob) {
	first := map[string]int{}
	for i, job := range slices.Backward(jobs) {
		first[job.Site] = i
	}
	slices.SortStableFunc(jobs, func(a, b placedJob) int { return cmp.Compare(first[a.Site], first[b.Site]) })
	for i, job := range jobs {
		w.Jobs = append(w.Jobs, job.MonthJob)
		if job.point != nil {
			job.point.Job = i + 1
		}
	}
}

// with returns nil for a map without points.
func (m *WorkMap) with(points []*MapPoint) *WorkMap {
	if points == nil {
		return nil
	}
	m.InDegrees = true
	for _, p := range points {
		m.Points = append(m.Points, *p)
		m.InDegrees = m.InDegrees && math.Abs(p.X) <= 180 && math.Abs(p.Y) <= 90
	}
	return m
}

// crewPage is the most jobs on a crew's list.
const crewPage = 30

// comingMonth returns nil where nothing but inspections is scheduled.
func comingMonth(scheduled []listedWork) *CrewList {
	list := &CrewList{}
	var sites []string
	for _, item := range scheduled {
		if item.Action == ActionInspect || list.Month > 0 && item.Month > list.Month {
			continue
		}
		list.Month = item.Month
		list.Units += item.Count
		list.Metres += item.Count * item.Metres
		list.Cost += item.Count * item.PlannedCost
		for unit := range item.rows() {
			if len(list.Jobs) == crewPage {
				list.Unlisted += unit.Count
				continue
			}
			list.Jobs = append(list.Jobs, CrewJob{item.class, unit, item.Age, item.Site, item.Metres})
			sites = append(sites, item.Site)
		}
	}
	if list.Month == 0 {
		return nil
	}
	slices.SortStableFunc(list.Jobs, func(a, b CrewJob) int {
		return slices.Index(sites, a.Site) - slices.Index(sites, b.Site)
	})
	return list
}
