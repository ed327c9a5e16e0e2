// Package fields is the one table of what a workbook may hold. The reader, the
// blank template, the messages and the manual all draw on it.
package fields

import "slices"

// Field is a column of a failure record, or a setting.
type Field struct {
	// Name is the canonical name, in lower case.
	Name     string
	Synonyms []string
	Kind     Kind
	// Range limits a numeric field.
	Range Range
	// Choices lists the values of a Choice or Status.
	Choices []string
	// Help is a sentence or two for users; Example is a value as they would type it.
	Help    string
	Example string
	// Group heads related settings. It is empty for columns.
	Group string
	// Required marks the settings without which nothing can be decided.
	Required bool
	// StudyWide marks a setting that has one value for all classes.
	StudyWide bool
	// Everyday marks a setting whose name often labels something else, as "Life" does.
	Everyday bool
	// Further marks a column that has no say in the form of its table.
	Further bool
}

// Kind is the type of a field's values.
type Kind uint8

// The kinds.
const (
	Text Kind = iota
	Number
	Whole
	Money
	// Share is a fraction or a percentage.
	Share
	Year
	Date
	// YearOrDate takes either.
	YearOrDate
	Choice
	Status
)

// Range is the values from Min to Max. An open end is itself excluded.
type Range struct {
	Min, Max         float64
	OpenMin, OpenMax bool
}

// Contains reports whether x is in the range.
func (r Range) Contains(x float64) bool {
	return (x > r.Min || x == r.Min && !r.OpenMin) && (x < r.Max || x == r.Max && !r.OpenMax)
}

// Form is a kind of table.
type Form struct {
	Name string
	// Required lists what the table must have; each entry holds alternatives.
	Required [][]string
	Optional []string
	Help     string
}

// Columns returns the columns that tables of records may have.
func Columns() []Field { return slices.Concat(columns, sideColumns) }

// Settings returns the costs and settings, group by group. Triggers are listed
// up to the second; later ones are numbered in the same way.
func Settings() []Field { return slices.Clone(settings) }

// Forms returns the forms of failure records. Each may also have a class column.
func Forms() []Form { return slices.Clone(forms) }

// Find returns the column or setting with a canonical name.
func Find(name string) (Field, bool) {
	for _, table := range [][]Field{columns, sideColumns, settings} {
		if i := slices.IndexFunc(table, func(f Field) bool { return f.Name == name }); i >= 0 {
			return table[i], true
		}
	}
	return Field{}, false
}

// Limits far above real use, which keep sums exact and finite.
const (
	maxAge   = 1e12
	maxCount = 1e12
	maxMoney = 1e15
)

var (
	ages          = Range{Max: maxAge}
	durations     = Range{OpenMin: true, Max: maxAge}
	ordinals      = Range{Min: 1, Max: maxAge}
	counts        = Range{Max: maxCount}
	years         = Range{Min: 1700, Max: 2200}
	money         = Range{Max: maxMoney}
	positiveMoney = Range{OpenMin: true, Max: maxMoney}
	openUnit      = Range{OpenMin: true, Max: 1, OpenMax: true}
)
