package settings

import (
	"time"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/vocab"
)

// Frame is the settings by which a class's records are read.
type Frame struct {
	// Period is empty, and the times are nil, where they are not given.
	Period            models.Period
	AsOf, RecordsFrom *cell.When
	RecordsFromPlace  models.Place
	// OnFailure is empty unless it is given. OnFailureOfFolder is set where a settings file
	// gives it for every class, and OnFailureLeftOpen where it is given as "auto".
	OnFailure                            string
	OnFailureOfFolder, OnFailureLeftOpen bool
	// CostLength is the measure by which the planned cost is given, if any.
	CostLength                             vocab.Measure
	PricesCustomers, NoFactors, StatesLife bool
	// CountsPeriods is set where another period would change what some setting means.
	CountsPeriods bool
	// YearStarts is 0 unless the study has a financial year.
	YearStarts                      time.Month
	Grades, PoorFrom, RefurbishedTo Typed
}

// Frame returns the frame of a class.
func (b *Book) Frame(class string) Frame {
	held := b.applying(class)
	frame := Frame{
		Period:          models.Period(held[vocab.Period].said()),
		PricesCustomers: held[vocab.CostPerCustomer].given(),
		NoFactors:       held[vocab.Factors].said() == "none",
		StatesLife:      held[vocab.Scale].given(),
		CountsPeriods:   countsPeriods(held),
		YearStarts:      b.yearStarts(),
		Grades:          held[vocab.Grades].asTyped(),
		PoorFrom:        held[vocab.PoorFrom].asTyped(),
	}
	if e := held[vocab.AsOf]; e.given() {
		frame.AsOf = &e.when
	}
	if e := held[vocab.RecordsFrom]; e.given() {
		frame.RecordsFrom, frame.RecordsFromPlace = &e.when, e.place
	}
	if e := held[vocab.OnFailure]; e.given() {
		frame.OnFailure, frame.OnFailureOfFolder = e.text, e.ofFolder()
	} else {
		frame.OnFailureLeftOpen = e != nil
	}
	if e := held[vocab.CostPerMetre]; e.given() {
		frame.CostLength = e.Unit.Length
	}
	if e := held[vocab.RefurbishGains]; e.given() && e.Name() == vocab.RefurbishedTo {
		frame.RefurbishedTo = e.asTyped()
	}
	return frame
}

// Typed is a setting's value as it was typed, which only the records can judge.
type Typed struct {
	// Text is empty where the setting is not given.
	Text  string
	Place models.Place
	// OfFolder is set where a settings file gives it for every class, so that it need not suit this one.
	OfFolder bool
	// Shared is set where it names no class.
	Shared bool
}

func (e *entry) asTyped() Typed {
	if !e.given() {
		return Typed{}
	}
	return Typed{Text: e.text, Place: e.place, OfFolder: e.ofFolder(), Shared: e.class == ""}
}

// countsPeriods reports whether any setting is a number of periods, or is for each one, and names no unit.
func countsPeriods(held map[string]*entry) bool {
	for _, e := range held {
		inPeriods := e.isDuration() || e.isPerPeriod() || e.Name() == vocab.Q || e.Name() == vocab.NegativeBinomialP
		if e.given() && inPeriods && e.Unit.Time == "" && !e.isInYears() {
			return true
		}
	}
	return false
}
