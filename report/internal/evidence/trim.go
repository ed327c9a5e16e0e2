package evidence

import (
	"slices"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
)

// What a Record keeps of lists that grow with the user's rows.
const (
	// NamedItems is how many of a class's work items keep any unit ids, and how many
	// units of its progress are kept.
	NamedItems = 10
	// namedUnits is how many ids each of those keeps.
	namedUnits = 10
	// keptItems is how many items of a class with a chapter are kept at all.
	keptItems = 100
	// MostChapters is how many classes get a chapter, and keep the points of its charts.
	MostChapters = 12
	// listedRows is how many of the rows left out are kept, faulty ones first.
	listedRows = 50
)

// newRecord cuts a run down to what a memo carries. It shares what it does not cut.
func newRecord(study *models.Study, results *models.Results) *Record {
	return &Record{
		Format: models.Format, Layout: Layout,
		Results: trimResults(results), Study: trimStudy(study), LeftOut: countRows(study.LeftOut),
	}
}

func trimResults(results *models.Results) *models.Results {
	trimmed := *results
	trimmed.LeftOut = trimRows(results.LeftOut)
	trimmed.Classes = slices.Clone(results.Classes)
	chapters := Chapters(results)
	for i := range trimmed.Classes {
		class, items := &trimmed.Classes[i], keptItems
		if !slices.Contains(chapters, i) {
			items = NamedItems
			dropPoints(class)
		}
		if class.Plan == nil {
			continue
		}
		plan := *class.Plan
		plan.WorkList = slices.Clone(lists.Head(plan.WorkList, items))
		for j := range plan.WorkList {
			item := &plan.WorkList[j]
			item.Site, item.Units = "", lists.Head(item.Units, namedUnits)
			if j >= NamedItems {
				item.Units = nil
			}
		}
		class.Plan = &plan
	}
	if results.Changes != nil {
		changes := *results.Changes
		changes.Classes, trimmed.Changes = slices.Clone(changes.Classes), &changes
		for i, class := range changes.Classes {
			if p := class.Progress; p != nil {
				changes.Classes[i].Progress = &models.Progress{Tally: p.Tally, Units: lists.Head(p.Units, NamedItems)}
			}
		}
	}
	return &trimmed
}

// Chapters returns the indices of the classes that get one, by stake.
func Chapters(results *models.Results) []int {
	if len(results.ByStake) <= MostChapters {
		return results.ByStake
	}
	// A class with no decision has too little to show for a scarce chapter.
	decided := lists.Filter(results.ByStake, func(i int) bool { return results.Classes[i].Recommendation != nil })
	return lists.Head(decided, MostChapters)
}

func dropPoints(class *models.ClassResult) {
	if class.Evidence != nil {
		class.Evidence = new(*class.Evidence)
		class.Evidence.Survival, class.Evidence.KaplanMeier, class.Evidence.Counts = nil, nil, nil
	}
	if class.CostCurve != nil {
		class.CostCurve = new(*class.CostCurve)
		class.CostCurve.Points = nil
	}
}

// trimStudy keeps no id but those that people have decided on.
func trimStudy(study *models.Study) *models.Study {
	trimmed := *study
	trimmed.LeftOut, trimmed.Classes = trimRows(study.LeftOut), slices.Clone(study.Classes)
	if study.Previous != nil {
		previous := *study.Previous
		previous.Classes, previous.Earlier, trimmed.Previous = slices.Clone(previous.Classes), nil, &previous
		for i := range previous.Classes {
			previous.Classes[i].WorkList = nil
		}
	}
	for i := range trimmed.Classes {
		class := &trimmed.Classes[i]
		class.Fleet = slices.Clone(class.Fleet)
		for j := range class.Fleet {
			class.Fleet[j].Units = nil
		}
		class.Undated.Units, class.FailedUnits, class.RemovedUnits = nil, nil, nil
		class.Register = trimRegister(class)
	}
	return &trimmed
}

func countRows(rows []models.LeftOutRow) RowCounts {
	counts := RowCounts{All: len(rows)}
	for i := range rows {
		if rows[i].Bad {
			counts.Bad++
		}
	}
	return counts
}

// trimRows keeps the faulty rows first, and then the reasons in turn. They stay in their order.
func trimRows(rows []models.LeftOutRow) []models.LeftOutRow {
	if len(rows) <= listedRows {
		return rows
	}
	type candidate struct{ row, turn int }
	var candidates []candidate
	seen, patterns := map[string]int{}, map[string]string{}
	for i, row := range rows {
		if row.Bad {
			candidates = append(candidates, candidate{i, 0})
			continue
		}
		if _, known := patterns[row.Reason]; !known {
			patterns[row.Reason] = words.Pattern(row.Reason)
		}
		pattern := patterns[row.Reason]
		seen[pattern]++
		if seen[pattern] <= listedRows {
			candidates = append(candidates, candidate{i, seen[pattern]})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return a.turn - b.turn })
	candidates = lists.Head(candidates, listedRows)
	slices.SortFunc(candidates, func(a, b candidate) int { return a.row - b.row })
	return lists.Map(candidates, func(c candidate) models.LeftOutRow { return rows[c.row] })
}

func (r *Record) countsAddUp() bool {
	listed, counted := countRows(r.Study.LeftOut), r.LeftOut
	return listed.Bad <= counted.Bad && listed.All-listed.Bad <= counted.All-counted.Bad
}
