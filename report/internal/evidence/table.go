package evidence

import (
	"encoding/json"
	"math"
	"slices"

	"wearout/models"
)

// A class with more records than this stores them as a table. Dated records
// repeat a few thousand long numbers, so a table is a quarter of the size, and as
// much quicker to write.
const plainRecords = 1000

// table is a class's records by column.
type table struct {
	// Class is an index into the study's classes.
	Class     int    `json:"class"`
	Count     column `json:"n"`
	Entry     column `json:"entry"`
	From      column `json:"from"`
	To        column `json:"to"`
	Failed    column `json:"failed"`
	Installed column `json:"installed"`
	// Format 1 has neither of these.
	Removed *column `json:"removed,omitempty"`
	Cause   *column `json:"cause,omitempty"`
}

// column holds row i's value at Values[Rows[i]]. A lone value needs no Rows.
type column struct {
	Values []float64 `json:"values"`
	Rows   []uint32  `json:"rows,omitempty"`
	// Runs, where it is stored, says how many times each of Rows repeats.
	Runs []uint32 `json:"runs,omitempty"`
}

// mostRows is more than the reader takes. It keeps a damaged run from filling the memory.
const mostRows = 1 << 25

// UnmarshalJSON writes any runs out in full.
func (c *column) UnmarshalJSON(text []byte) error {
	type plain column
	if err := json.Unmarshal(text, (*plain)(c)); err != nil || c.Runs == nil {
		return err
	}
	rows := 0
	for _, run := range c.Runs {
		rows += int(min(run, mostRows+1))
	}
	if len(c.Runs) != len(c.Rows) || rows > mostRows {
		return ErrDamaged
	}
	c.expand(rows)
	return nil
}

func (c *column) expand(rows int) {
	all := make([]uint32, 0, rows)
	for i, run := range c.Runs {
		for range run {
			all = append(all, c.Rows[i])
		}
	}
	c.Rows, c.Runs = all, nil
}

// tabulate stores a study with its long lists as tables.
func (f *file) tabulate(study *models.Study) {
	short := *study
	short.Classes, f.Study = slices.Clone(study.Classes), &short
	for i := range short.Classes {
		class := &short.Classes[i]
		records, register := class.Records, class.Register
		isLong := len(records) > plainRecords
		sumsUp := isLong && register != nil && slices.Equal(records, recordsOf(register.Assets, len(records)))
		if isLong {
			class.Records = nil
		}
		if isLong && !sumsUp {
			record := func(row int) *models.Record { return &records[row] }
			f.Tables = append(f.Tables, newTable(i, len(records), record))
		}
		if register != nil && len(register.Assets) > 0 {
			assets := newRegisterTable(i, register.Assets)
			assets.GivesRecords = sumsUp
			rest := *register
			rest.Assets = nil
			class.Register, f.Registers = &rest, append(f.Registers, assets)
		}
	}
}

// restore is the inverse of tabulate, and reports whether the tables were sound.
func (f *file) restore() bool {
	return !slices.ContainsFunc(f.Tables, func(t table) bool { return !t.restore(f.Study) }) &&
		!slices.ContainsFunc(f.Registers, func(t registerTable) bool { return !t.restore(f.Study) })
}

func newTable(class, rows int, record func(row int) *models.Record) table {
	of := func(field func(*models.Record) float64) column {
		return newColumn(rows, func(row int) float64 { return field(record(row)) })
	}
	t := table{
		Class:     class,
		Count:     of(func(r *models.Record) float64 { return r.Count }),
		Entry:     of(func(r *models.Record) float64 { return r.Entry }),
		From:      of(func(r *models.Record) float64 { return r.From }),
		To:        of(func(r *models.Record) float64 { return r.To }),
		Failed:    of(func(r *models.Record) float64 { return asNumber(r.Failed) }),
		Installed: of(func(r *models.Record) float64 { return r.Installed }),
		Removed:   new(of(func(r *models.Record) float64 { return asNumber(r.Removed) })),
		Cause:     new(of(func(r *models.Record) float64 { return float64(r.Cause) })),
	}
	// The counts keep their rows, to say how many records there are.
	if t.Count.Rows == nil {
		t.Count.Rows, t.Count.Runs = []uint32{0}, []uint32{uint32(rows)}
	}
	return t
}

func asNumber(set bool) float64 {
	if set {
		return 1
	}
	return 0
}

func newColumn(rows int, field func(row int) float64) column {
	var c column
	var last float64
	places := map[uint64]uint32{}
	for i := range rows {
		value := field(i)
		if i > 0 && value == last {
			c.Runs[len(c.Runs)-1]++
			continue
		}
		place, found := places[math.Float64bits(value)]
		last = value
		if !found {
			place = uint32(len(c.Values))
			places[math.Float64bits(value)] = place
			c.Values = append(c.Values, value)
		}
		if i > 0 && len(c.Rows) == cap(c.Rows) {
			// A column that varies at all mostly varies throughout.
			c.Rows, c.Runs = slices.Grow(c.Rows, rows-i), slices.Grow(c.Runs, rows-i)
		}
		c.Rows, c.Runs = append(c.Rows, place), append(c.Runs, 1)
	}
	if len(c.Values) == 1 {
		c.Rows, c.Runs = nil, nil
	} else if 2*len(c.Runs) > rows {
		c.expand(rows)
	}
	return c
}

func (c *column) holds(rows int) bool {
	if len(c.Rows) == 0 {
		return len(c.Values) == 1
	}
	return len(c.Rows) == rows && uint64(slices.Max(c.Rows)) < uint64(len(c.Values))
}

// allHold passes over the columns that are nil.
func allHold(rows int, columns ...*column) bool {
	return !slices.ContainsFunc(columns, func(c *column) bool { return c != nil && !c.holds(rows) })
}

func (c *column) at(row int) float64 {
	if c == nil {
		return 0
	}
	if len(c.Rows) == 0 {
		return c.Values[0]
	}
	return c.Values[c.Rows[row]]
}

// restore puts the records back in their class, and reports whether it could.
func (t *table) restore(study *models.Study) bool {
	records, ok := t.records(study)
	if !ok || study.Classes[t.Class].Records != nil {
		return false
	}
	study.Classes[t.Class].Records = records
	return true
}

func (t *table) records(study *models.Study) ([]models.Record, bool) {
	rows := len(t.Count.Rows)
	isWhole := allHold(rows, &t.Count, &t.Entry, &t.From, &t.To, &t.Failed, &t.Installed, t.Removed, t.Cause)
	if !isWhole || t.Class < 0 || t.Class >= len(study.Classes) {
		return nil, false
	}
	records := make([]models.Record, rows)
	for i := range records {
		records[i] = models.Record{
			Count: t.Count.at(i), Entry: t.Entry.at(i), From: t.From.at(i), To: t.To.at(i), Failed: t.Failed.at(i) != 0,
			Installed: t.Installed.at(i), Removed: t.Removed.at(i) != 0, Cause: int32(t.Cause.at(i)),
		}
	}
	return records, true
}
