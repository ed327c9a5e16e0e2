package evidence

import (
	"slices"

	"wearout/models"
)

// registerTable is the assets of a class's register, by column.
type registerTable struct {
	table
	InService column `json:"in_service"`
	Undated   column `json:"undated"`
	Age       column `json:"age"`
	// GivesRecords is set where the class's records are not stored, being recordsOf the assets.
	GivesRecords bool `json:"gives_records,omitempty"`
}

// recordsOf adds up each run of like records among the dated assets. They are about so many.
func recordsOf(assets []models.Asset, about int) []models.Record {
	records := make([]models.Record, 0, about)
	for i := range assets {
		if assets[i].Undated {
			continue
		}
		record, last := assets[i].Record, len(records)-1
		if last >= 0 {
			record.Count = records[last].Count
			if record == records[last] {
				records[last].Count += assets[i].Count
				continue
			}
		}
		records = append(records, assets[i].Record)
	}
	return records
}

// newRegisterTable leaves out the ids, on which no figure rests.
func newRegisterTable(class int, assets []models.Asset) registerTable {
	of := func(field func(*models.Asset) float64) column {
		return newColumn(len(assets), func(row int) float64 { return field(&assets[row]) })
	}
	return registerTable{
		table:     newTable(class, len(assets), func(row int) *models.Record { return &assets[row].Record }),
		InService: of(func(a *models.Asset) float64 { return asNumber(a.InService) }),
		Undated:   of(func(a *models.Asset) float64 { return asNumber(a.Undated) }),
		Age:       of(func(a *models.Asset) float64 { return a.Age }),
	}
}

// restore puts the assets back in their register, and reports whether it could.
func (t *registerTable) restore(study *models.Study) bool {
	records, ok := t.records(study)
	if !ok || study.Classes[t.Class].Register == nil || !allHold(len(records), &t.InService, &t.Undated, &t.Age) {
		return false
	}
	assets := make([]models.Asset, len(records))
	for i, record := range records {
		inService, undated := t.InService.at(i) != 0, t.Undated.at(i) != 0
		assets[i] = models.Asset{Record: record, InService: inService, Undated: undated, Age: t.Age.at(i)}
	}
	class := &study.Classes[t.Class]
	class.Register.Assets = assets
	if t.GivesRecords {
		if class.Records != nil {
			return false
		}
		class.Records = recordsOf(assets, 0)
	}
	return true
}

// hasStrayIndex reports whether any index in a register leads nowhere.
func hasStrayIndex(r *models.Register) bool {
	for _, a := range r.Attributes {
		isUneven := a.Levels != nil && a.Numbers != nil && len(a.Levels) != len(a.Numbers)
		isStray := func(code int32) bool { return code < 0 || int(code) >= max(len(a.Levels), len(a.Numbers)) }
		if len(a.Codes) != len(r.Assets) || isUneven || slices.ContainsFunc(a.Codes, isStray) {
			return true
		}
	}
	return slices.ContainsFunc(r.Repairs, func(repair models.Repair) bool {
		return repair.Asset < 0 || int(repair.Asset) >= len(r.Assets)
	})
}

// trimRegister keeps no names or addresses. Of those by which work is grouped it keeps which are
// the same, since that can price a job.
func trimRegister(class *models.Class) *models.Register {
	if class.Register == nil {
		return nil
	}
	trimmed := *class.Register
	trimmed.Attributes = nil
	for _, a := range class.Register.Attributes {
		switch {
		case !a.IsFreeText():
		case a.Header == class.Settings.GroupWorkBy:
			a.Levels = make([]string, len(a.Levels))
		default:
			continue
		}
		trimmed.Attributes = append(trimmed.Attributes, a)
	}
	return &trimmed
}
