package verify

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"wearout/models"
	"wearout/report/internal/words"
)

const fromFiles = "the files give"

// compareStudy compares what belongs to no one class.
func (v *verifier) compareStudy(found *models.Study) []string {
	c, want := &comparison{source: fromFiles}, v.Study
	compare(c, "budget", want.Budget, found.Budget)
	compare(c, "crew_capacity", want.CrewCapacity, found.CrewCapacity)
	// Decisions that were typed into a work list are in none of the memo's files.
	steering := want.Programme
	steering.Decisions = slices.DeleteFunc(slices.Clone(steering.Decisions), func(d models.UnitDecision) bool {
		isListed := slices.ContainsFunc(want.Files, func(f models.File) bool { return f.Name == d.Place.File })
		sameUnit := func(other models.UnitDecision) bool { return other.Class == d.Class && other.AssetID == d.AssetID }
		return !isListed && !slices.ContainsFunc(found.Decisions, sameUnit)
	})
	compare(c, "programme", steering, found.Programme)
	compare(c, "currency", v.Results.Currency, found.Currency)
	if want.Previous != nil && found.Previous != nil {
		c.source = "the earlier results have"
		compareSnapshots(c, want.Previous, found.Previous)
	}
	return c.differences
}

// compareClass says how a class read from the files differs from the memo's. It names cells
// and counts where it can.
func (v *verifier) compareClass(index int, found *models.Class) []string {
	want, c := &v.Study.Classes[index], &comparison{source: fromFiles}
	name := words.Name(want.Name) + ", "
	stated, read := want.Settings, found.Settings
	stated.OnFailure, read.OnFailure = onFailure(want), onFailure(found)
	compare(c, name+"settings", stated, read)
	for i, difference := range c.differences {
		// A setting's key is its name, as users write it.
		key, rest, _ := strings.Cut(strings.TrimPrefix(difference, name+"settings."), ":")
		c.differences[i] = name + strings.ReplaceAll(key, "_", " ") + ":" + rest
	}
	if cells := compareInputs(want, found); c.differences != nil && cells != nil {
		c.differences = cells
	}
	compare(c, name+"period", words.Unit(want.Period), words.Unit(found.Period))
	compare(c, name+"as_of", want.AsOf, found.AsOf)
	compare(c, name+"records_from", want.RecordsFrom, found.RecordsFrom)
	if !sameRecords(want, found) {
		if was, is := countsOf(want), countsOf(found); was == is {
			c.differ("%s: the files give %s, as the memo does, but at other ages or dates.", words.Name(want.Name), is)
		} else {
			c.differ("%s: the files give %s, but the memo has %s.", words.Name(want.Name), is, was)
		}
		return c.differences
	}
	compare(c, name+"fleet", withoutIDs(want.Fleet), withoutIDs(found.Fleet))
	compare(c, name+"fleet_sizes", want.FleetSizes, found.FleetSizes)
	compare(c, name+"year_to_date", want.YearToDate, found.YearToDate)
	// To count no undated unit is a choice.
	if want.Undated.Count > 0 {
		compare(c, name+"undated.count", want.Undated.Count, found.Undated.Count)
	}
	if want.Undated.Failed > 0 {
		compare(c, name+"undated.failed", want.Undated.Failed, found.Undated.Failed)
	}
	compareRegisters(c, name, want.Register, found.Register)
	checkNamedUnits(c, &v.Results.Classes[index], found)
	return c.differences
}

func compareInputs(want, found *models.Class) []string {
	c, added := &comparison{}, slices.Clone(found.Inputs)
	for _, was := range want.Inputs {
		i := slices.IndexFunc(added, func(input models.Input) bool { return input.Field == was.Field })
		if i < 0 {
			c.differ("%s: the memo has %s for %s, which is not given.", was.Place, was.Text, was.Field)
			continue
		}
		if is := added[i]; is.Text != was.Text {
			c.differ("%s: %s is %s, but the memo has %s.", is.Place, is.Field, is.Text, was.Text)
		}
		added = slices.Delete(added, i, i+1)
	}
	for _, is := range added {
		c.differ("%s: %s is %s, but the memo has none.", is.Place, is.Field, is.Text)
	}
	return c.differences
}

// sameRecords compares why units left service only if the memo says why of any. To use no
// cause, and no removal, is a choice.
func sameRecords(want, found *models.Class) bool {
	c, records := &comparison{}, found.Records
	if !slices.ContainsFunc(want.Records, func(r models.Record) bool { return r.Removed || r.Cause != 0 }) {
		records = withoutReasons(records)
	} else {
		compare(c, "causes", want.Causes, found.Causes)
	}
	compare(c, "totals", want.Totals, found.Totals)
	return c.differences == nil && slices.EqualFunc(want.Records, records, sameRecord)
}

func sameRecord(a, b models.Record) bool {
	sameAges := sameNumber(a.Entry, b.Entry) && sameNumber(a.From, b.From) && sameNumber(a.To, b.To)
	sameEnd := a.Failed == b.Failed && a.Removed == b.Removed && a.Cause == b.Cause
	return sameAges && sameEnd && sameNumber(a.Count, b.Count) && sameNumber(a.Installed, b.Installed)
}

// withoutReasons merges the records that differ only in why their units left service. The
// reader sorts those next to one another.
func withoutReasons(records []models.Record) (merged []models.Record) {
	var last models.Record
	for _, record := range records {
		count := record.Count
		record.Count, record.Removed, record.Cause = 0, false, 0
		if merged == nil || record != last {
			merged, last = append(merged, record), record
		}
		merged[len(merged)-1].Count += count
	}
	return merged
}

func countsOf(class *models.Class) string {
	units, failures := class.Counts()
	return fmt.Sprintf("%.0f failed of %.0f", failures, units)
}

func withoutIDs(fleet []models.AgeGroup) []models.AgeGroup {
	fleet = slices.Clone(fleet)
	for i := range fleet {
		fleet[i].Units = nil
	}
	return fleet
}

// pricing lists the roles of the columns that give a unit its own costs.
var pricing = []models.Role{models.OwnFailureCost, models.OwnPlannedCost, models.OwnConsequenceCost}

// compareRegisters compares the columns that the memo has. To use no other is a choice, unless it holds costs.
func compareRegisters(c *comparison, name string, want, found *models.Register) {
	found = cmp.Or(found, &models.Register{})
	columnOf := func(r *models.Register, header string) int {
		return slices.IndexFunc(r.Attributes, func(a models.Attribute) bool {
			return sameText(a.Header, header) || sameText(header, a.Header)
		})
	}
	for _, column := range found.Attributes {
		if slices.Contains(pricing, column.Role) && (want == nil || columnOf(want, column.Header) < 0) {
			header := quote(column.Header)
			c.differ("%sthe column %s gives units their own costs, which the memo does not use.", name, header)
		}
	}
	if want == nil {
		return
	}
	if !slices.EqualFunc(want.Assets, found.Assets, sameAsset) {
		c.differ("%sthe files give another register of units than the memo's.", name)
		return
	}
	compare(c, name+"repairs", want.Repairs, found.Repairs)
	if want.Readings != nil {
		compare(c, name+"grades", want.Grades, found.Grades)
		compare(c, name+"readings", want.Readings, found.Readings)
		compare(c, name+"refurbishments", want.Refurbishments, found.Refurbishments)
	}
	for _, column := range want.Attributes {
		// A column that is only shown may since have been found a meaning.
		if column.Role == models.Descriptive {
			continue
		}
		if i := columnOf(found, column.Header); i < 0 || !sameCells(column, found.Attributes[i]) {
			c.differ("%sthe files give other values than the memo's under %s.", name, quote(column.Header))
		}
	}
}

func sameAsset(a, b models.Asset) bool {
	sameState := a.InService == b.InService && a.Undated == b.Undated
	return sameState && sameRecord(a.Record, b.Record) && sameNumber(a.Age, b.Age)
}

func sameCells(a, b models.Attribute) bool {
	sameValues := slices.EqualFunc(a.Levels, b.Levels, sameText) && slices.EqualFunc(a.Numbers, b.Numbers, sameNumber)
	return sameValues && slices.Equal(a.Codes, b.Codes)
}

// checkNamedUnits checks that the units on the work list are in service, at the ages stated.
func checkNamedUnits(c *comparison, result *models.ClassResult, found *models.Class) {
	for i := 0; result.Plan != nil && i < len(result.Plan.WorkList); i++ {
		item := &result.Plan.WorkList[i]
		for _, unit := range item.Units {
			isListed := func(u models.Unit) bool { return sameText(unit.ID, u.ID) }
			isThere := func(g models.AgeGroup) bool {
				return sameNumber(g.Age, item.Age) && slices.ContainsFunc(g.Units, isListed)
			}
			if !slices.ContainsFunc(found.Fleet, isThere) && !slices.ContainsFunc(found.Undated.Units, isListed) {
				c.differ("%s: the work list has %s at age %s, but the files have no such unit in service.",
					words.Name(result.Name), quote(unit.ID), words.AgeNumber(item.Age))
			}
		}
	}
}
