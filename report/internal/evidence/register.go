package evidence

import (
	"slices"
	"strings"

	"wearout/models"
)

// registerTable is the assets of a class's register, by column.
type registerTable struct {
	table
	InService column `json:"in_service"`
	Undated   column `json:"undated"`
	Age       column `json:"age"`
	// IDs holds those that are kept, by row, but for the rows that IsOther marks, which
	// share the id Other.
	IDs     map[int]string `json:"ids,omitempty"`
	Other   string         `json:"other_id,omitempty"`
	IsOther *column        `json:"has_other_id,omitempty"`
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
			if record.Count = records[last].Count; record == records[last] {
				records[last].Count += assets[i].Count
				continue
			}
		}
		records = append(records, assets[i].Record)
	}
	return records
}

// newRegisterTable takes ids that are in disguise already, if it is given none.
func newRegisterTable(class int, assets []models.Asset, ids *disguise) registerTable {
	of := func(field func(*models.Asset) float64) column {
		return newColumn(len(assets), func(row int) float64 { return field(&assets[row]) })
	}
	t := registerTable{
		table:     newTable(class, len(assets), func(row int) *models.Record { return &assets[row].Record }),
		InService: of(func(a *models.Asset) float64 { return asNumber(a.InService) }),
		Undated:   of(func(a *models.Asset) float64 { return asNumber(a.Undated) }),
		Age:       of(func(a *models.Asset) float64 { return a.Age }),
		IDs:       map[int]string{},
	}
	for row := range assets {
		id := ids.ofAsset(&assets[row])
		if t.Other == "" && id != "" && strings.Trim(id, mask) == "" {
			t.Other = id
			t.IsOther = new(of(func(a *models.Asset) float64 { return asNumber(ids.ofAsset(a) == id) }))
		}
		if id != "" && id != t.Other {
			t.IDs[row] = id
		}
	}
	return t
}

// restore puts the assets back in their register, and reports whether it could.
func (t *registerTable) restore(study *models.Study) bool {
	records, ok := t.records(study)
	if !ok || study.Classes[t.Class].Register == nil || !t.InService.holds(len(records)) || !t.Undated.holds(len(records)) || !t.Age.holds(len(records)) ||
		t.IsOther != nil && !t.IsOther.holds(len(records)) {
		return false
	}
	assets := make([]models.Asset, len(records))
	for i, record := range records {
		assets[i] = models.Asset{ID: t.IDs[i], Record: record, InService: t.InService.at(i) != 0, Undated: t.Undated.at(i) != 0, Age: t.Age.at(i)}
		if t.IsOther.at(i) != 0 {
			assets[i].ID = t.Other
		}
	}
	class := &study.Classes[t.Class]
	if class.Register.Assets = assets; t.GivesRecords {
		if class.Records != nil {
			return false
		}
		class.Records = recordsOf(assets, 0)
	}
	return true
}

// isSound reports whether every index in a register leads somewhere.
func isSound(r *models.Register) bool {
	return r == nil || !slices.ContainsFunc(r.Repairs, func(repair models.Repair) bool { return repair.Asset < 0 || int(repair.Asset) >= len(r.Assets) }) &&
		!slices.ContainsFunc(r.Attributes, func(a models.Attribute) bool {
			values := max(len(a.Levels), len(a.Numbers))
			return len(a.Codes) != len(r.Assets) || a.Levels != nil && a.Numbers != nil && len(a.Levels) != len(a.Numbers) ||
				slices.ContainsFunc(a.Codes, func(code int32) bool { return code < 0 || int(code) >= values })
		})
}

// trimRegister keeps no column of names or addresses, since the results rest on none. That
// by which work is grouped is kept in disguise.
func trimRegister(class *models.Class, sites *disguise) *models.Register {
	r := class.Register
	if r == nil {
		return nil
	}
	trimmed := &models.Register{Assets: r.Assets, Repairs: r.Repairs}
	for _, a := range r.Attributes {
		if a.IsFreeText() && a.Header != class.Settings.GroupWorkBy {
			continue
		} else if a.IsFreeText() {
			a.Levels = slices.Clone(a.Levels)
			for i, level := range a.Levels {
				a.Levels[i] = sites.code(level)
			}
		}
		trimmed.Attributes = append(trimmed.Attributes, a)
	}
	return trimmed
}

// disguiseAssets does to a record's own study what Pack would do to the stored one.
func (r *Record) disguiseAssets() {
	for i, ids := range r.ids {
		if register := r.Study.Classes[i].Register; register != nil {
			register.Assets = slices.Clone(register.Assets)
			for row := range register.Assets {
				register.Assets[row].ID = ids.ofAsset(&register.Assets[row])
			}
		}
	}
	r.ids = nil
}
