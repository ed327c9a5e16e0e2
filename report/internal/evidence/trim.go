package evidence

import (
	"math"
	"slices"

	"wearout/internal/fields"
	"wearout/models"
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

// maxLeftOut bounds the memory that damaged counts could ask for.
const maxLeftOut = 20_000_000

// newRecord cuts a run down to what a memo carries. It shares what it does not cut.
func newRecord(study *models.Study, results *models.Results) *Record {
	record := &Record{Format: models.Format, Layout: Layout, Results: TrimResults(results), LeftOut: countRows(study.LeftOut)}
	record.Study, record.ids = trimStudy(study, record.Results)
	return record
}

// TrimResults returns results as a Record keeps them.
func TrimResults(results *models.Results) *models.Results {
	trimmed := *results
	trimmed.LeftOut = trimRows(results.LeftOut)
	trimmed.Classes = slices.Clone(results.Classes)
	chapters := Chapters(results)
	for i := range trimmed.Classes {
		class, items := &trimmed.Classes[i], keptItems
		switch {
		case results.MethodUsed() == 1:
			items = math.MaxInt // it kept every item and point
		case !slices.Contains(chapters, i):
			items = NamedItems
			dropPoints(class)
		}
		if class.Plan == nil {
			continue
		}
		plan := *class.Plan
		plan.WorkList = slices.Clone(head(plan.WorkList, items))
		for j := range plan.WorkList {
			item := &plan.WorkList[j]
			if item.Site, item.Units = "", head(item.Units, namedUnits); j >= NamedItems {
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
				changes.Classes[i].Progress = &models.Progress{Tally: p.Tally, Units: head(p.Units, NamedItems)}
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
	return head(slices.DeleteFunc(slices.Clone(results.ByStake), func(i int) bool { return results.Classes[i].Recommendation == nil }), MostChapters)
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

func head[T any](items []T, most int) []T { return items[:min(len(items), most)] }

// trimStudy keeps only the ids and sites that the trimmed results name. It leaves those of
// the registers' assets, and returns each class's disguise for them.
func trimStudy(study *models.Study, results *models.Results) (_ *models.Study, disguises []*disguise) {
	trimmed := *study
	trimmed.LeftOut, trimmed.Classes = trimRows(study.LeftOut), slices.Clone(study.Classes)
	lists := map[string]*models.ListSnapshot{}
	if study.Previous != nil {
		previous := *study.Previous
		previous.Classes, trimmed.Previous = slices.Clone(previous.Classes), &previous
		for i, class := range previous.Classes {
			// The list of a class that has gone is not followed.
			if class.WorkList != nil {
				previous.Classes[i].WorkList = &models.ListSnapshot{Unnamed: class.WorkList.Unnamed}
				lists[fields.ClassKey(class.Name)] = class.WorkList
			}
		}
	}
	sites := newDisguise(namedSites(study, results))
	for i := range trimmed.Classes {
		class := &trimmed.Classes[i]
		ids, key := newDisguise(namedIDs(results, i)), fields.ClassKey(class.Name)
		for j := 0; lists[key] != nil && j < len(trimmed.Previous.Classes); j++ {
			if earlier := &trimmed.Previous.Classes[j]; earlier.WorkList != nil && fields.ClassKey(earlier.Name) == key {
				earlier.WorkList.Units = ids.follow(lists[key].Units)
			}
		}
		class.Fleet = slices.Clone(class.Fleet)
		for j := range class.Fleet {
			class.Fleet[j].Units = ids.inOrder(class.Fleet[j].Units)
		}
		class.Undated.Units, class.FailedUnits = ids.followed(class.Undated.Units), ids.followed(class.FailedUnits)
		class.Register, disguises = trimRegister(class, sites), append(disguises, ids)
	}
	return &trimmed, disguises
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
func (r *Record) WithStudy(study *models.Study) *Record {
	record := newRecord(study, r.Results)
	record.disguiseAssets()
	return record
}
