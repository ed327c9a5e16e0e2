package memo

import (
	"slices"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/words"
)

// work is an item of the work list, as the templates see it.
type work struct {
	models.WorkItem
	Class *class
}

// Span writes the age in whole periods.
func (w work) Span() string { return wholeAge(w.Age, w.Class.Period) }

// Which names a few of the item's units.
func (w work) Which() string {
	const shown = 2
	var (
		ids   []string
		named float64
	)
	for _, unit := range lists.Head(w.Units, shown) {
		ids, named = append(ids, words.Clip(unit.ID, 20)), named+unit.Count
	}
	if rest := w.Count - named; ids != nil && rest >= 1 {
		ids = append(ids, words.Count(rest)+" more")
	}
	return words.List(ids)
}

// workList is the head of the fleet's work list.
type workList struct {
	Items []work
	// Several is set where there is more than one class, and Named where any unit has an id.
	Several, Named bool
	// Grouped is set where any item is of several units, Mixed where any is not to be replaced,
	// and Repaired where any is repaired.
	Grouped, Mixed, Repaired bool
}

// addWorkList merges the heads of the classes' lists, keeping each one's order.
func (m *memo) addWorkList() {
	list, taken := workList{Several: m.Only == nil}, map[*class]int{}
	most := evidence.NamedItems
	if !m.Full && m.Only != nil || m.terse {
		most /= 2
	}
	for range most {
		var heads []work
		for _, c := range m.Ranked {
			if c.Plan != nil && taken[c] < len(c.Plan.WorkList) {
				heads = append(heads, work{c.Plan.WorkList[taken[c]], c})
			}
		}
		if heads == nil {
			break
		}
		next := slices.MinFunc(heads, func(a, b work) int { return a.CompareUrgency(&b.WorkItem) })
		taken[next.Class]++
		list.Items = append(list.Items, next)
		list.Named = list.Named || len(next.Units) > 0
		list.Grouped = list.Grouped || next.Count != 1 || len(next.Units) == 0
		list.Mixed = list.Mixed || next.Action != "" && next.Action != models.ActionReplace
		list.Repaired = list.Repaired || next.Class.IsRepaired()
	}
	if list.Items == nil {
		m.addBestBuys(most)
		return
	}
	m.addSection("work title", nil)
	m.addTable(withoutEmptyColumns(m.newTable("work table", list)))
	m.addNote("work note", m.run)
}

// bestBuys is what the templates see of them.
type bestBuys struct {
	Buys []bestBuy
	// These say which columns are needed.
	Several, Lengths, Records bool
}

type bestBuy struct {
	models.BestBuy
	Name, Span string
}

// WorstRecord is the best buy with most failures so far, or nil where none has had two.
func (r run) WorstRecord() *models.BestBuy {
	var worst *models.BestBuy
	for i, buy := range r.Plan.BestBuys {
		if buy.Failures >= 2 && (worst == nil || buy.Failures > worst.Failures) {
			worst = &r.Plan.BestBuys[i]
		}
	}
	return worst
}

// addBestBuys stands in for a work list that is empty.
func (m *memo) addBestBuys(most int) {
	list := bestBuys{Several: m.Only == nil}
	worst := m.WorstRecord()
	for i, buy := range m.Plan.BestBuys {
		// Those after the first ten are there for their records.
		if i >= most && i < evidence.NamedItems && (worst == nil || buy != *worst) {
			continue
		}
		c := &m.Classes[buy.Class]
		list.Buys = append(list.Buys, bestBuy{buy, words.Clip(c.Name, 24), wholeAge(buy.Age, c.Period)})
		list.Lengths, list.Records = list.Lengths || buy.Metres > 0, list.Records || buy.Failures > 0
	}
	if list.Buys != nil {
		m.bestBuys = m.addSection("best buys title", nil)
		m.addIntroduction("best buys", nil)
		m.addTable(m.newTable("best buys table", list))
	}
}
