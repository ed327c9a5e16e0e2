package evidence

import (
	"slices"

	"wearout/models"
)

// What a Record keeps of lists that grow with the user's rows.
const (
	// NamedItems is how many of a class's work items keep any unit ids.
	NamedItems = 10
	// unitItems is how many are kept at all, where each unit has an item of its own.
	unitItems = 100
	// namedUnits is how many ids each of those keeps.
	namedUnits = 10
	// listedRows is how many of the rows left out are kept, faulty ones first.
	listedRows = 50
)

// maxLeftOut bounds the memory that damaged counts could ask for.
const maxLeftOut = 20_000_000

// newRecord cuts a run down to what a memo carries. It shares what it does not cut.
func newRecord(study *models.Study, results *models.Results) *Record {
	trimmed := TrimResults(results)
	return &Record{
		Format: models.Format, Layout: Layout,
		Study: trimStudy(study, trimmed), Results: trimmed, LeftOut: countRows(study.LeftOut),
	}
}

// TrimResults returns results as a Record keeps them.
func TrimResults(results *models.Results) *models.Results {
	trimmed := *results
	trimmed.LeftOut = trimRows(results.LeftOut)
	trimmed.Classes = slices.Clone(results.Classes)
	for i := range trimmed.Classes {
		class := &trimmed.Classes[i]
		if class.Plan == nil {
			continue
		}
		plan := *class.Plan
		if len(plan.WorkList) > unitItems && plan.WorkList[0].Reason != "" {
			plan.WorkList = plan.WorkList[:unitItems]
		}
		plan.WorkList = slices.Clone(plan.WorkList)
		for j := range plan.WorkList {
			plan.WorkList[j].Units = firstUnits(plan.WorkList[j].Units, j < NamedItems)
		}
		class.Plan = &plan
	}
	return &trimmed
}

// trimStudy keeps only the ids that the trimmed results name.
func trimStudy(study *models.Study, results *models.Results) *models.Study {
	trimmed := *study
	trimmed.LeftOut = trimRows(study.LeftOut)
	trimmed.Classes = slices.Clone(study.Classes)
	for i := range trimmed.Classes {
		var named []models.WorkItem
		if i < len(results.Classes) && results.Classes[i].Plan != nil {
			named = results.Classes[i].Plan.WorkList
			named = named[:min(len(named), NamedItems)]
		}
		fleet := slices.Clone(trimmed.Classes[i].Fleet)
		for j, group := range fleet {
			listed := slices.ContainsFunc(named, func(item models.WorkItem) bool { return item.Age == group.Age })
			fleet[j].Units = firstUnits(group.Units, listed)
		}
		trimmed.Classes[i].Fleet, trimmed.Classes[i].Register = fleet, trimRegister(trimmed.Classes[i].Register, named)
		trimmed.Classes[i].Undated.Units = nil
	}
	return &trimmed
}

func firstUnits(units []models.Unit, keep bool) []models.Unit {
	if !keep {
		return nil
	}
	return units[:min(len(units), namedUnits)]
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

// trimRows keeps the rows in their order.
func trimRows(rows []models.LeftOutRow) []models.LeftOutRow {
	bad := min(countRows(rows).Bad, listedRows)
	room := map[bool]int{true: bad, false: listedRows - bad}
	var kept []models.LeftOutRow
	for i := 0; i < len(rows) && len(kept) < listedRows; i++ {
		if room[rows[i].Bad] > 0 {
			room[rows[i].Bad]--
			kept = append(kept, rows[i])
		}
	}
	return kept
}

func (r *Record) countsAddUp() bool {
	listed, counted := countRows(r.Study.LeftOut), r.LeftOut
	return counted.All <= maxLeftOut && listed.Bad <= counted.Bad && listed.All-listed.Bad <= counted.All-counted.Bad
}

// WholeStudy returns a study that solves to the record's results: blank rows
// stand in for the rows left out that are counted but no longer listed.
func (r *Record) WholeStudy() *models.Study {
	study := *r.Study
	study.LeftOut = make([]models.LeftOutRow, r.LeftOut.All)
	blank := study.LeftOut[copy(study.LeftOut, r.Study.LeftOut):]
	for i := range r.LeftOut.Bad - countRows(r.Study.LeftOut).Bad {
		blank[i].Bad = true
	}
	return &study
}

// WithStudy returns the record that another study would give with these results.
func (r *Record) WithStudy(study *models.Study) *Record { return newRecord(study, r.Results) }
