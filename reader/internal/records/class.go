package records

import (
	"iter"
	"slices"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/settings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// class is an asset type and the parts of tables that describe it.
type class struct {
	models.Class
	parts []*part
	// spellings counts the rows under each way of writing the name.
	spellings map[string]*int
	// ofSheet is set where no cell names the class, and ofCosts where the costs do.
	ofSheet, ofCosts bool
	// doubted is set once the user has been asked whether it is a class of its own.
	doubted bool
	causes  levels
	frame   settings.Frame
	risks   risks
	side    sideRecords
	// listed is set where the units are to be kept one by one, and counted where a column
	// gives the number of each one's failures.
	listed, counted bool
	// changesParts is set where its ids go on after the removals in a log.
	changesParts bool
	// twins holds the other rows that name the unit of a row.
	twins map[origin][]origin
	// histories holds what befell a unit besides the first end of its service, and runs the
	// rows of each id that has several in a table of ages, in order of age.
	histories map[*unit]*history
	runs      [][]*agedUnit
	// sameDay counts the failures on the day of another of their unit, renewed the ids that
	// have failed, and failedAtOnce those of them that did so as they were installed.
	sameDay, renewed, failedAtOnce int
}

func newClass(name string) *class {
	return &class{
		Class: models.Class{Name: name}, spellings: map[string]*int{}, twins: map[origin][]origin{},
		histories: map[*unit]*history{}, side: sideRecords{surveyed: map[string]*surveyed{}},
	}
}

func (c *class) warn(code, format string, args ...any) {
	findings.Warn(&c.Class, code, format, args...)
}

func (c *class) note(format string, args ...any) { findings.Add(&c.Notes, format, args...) }

// say warns of something that matters, and otherwise notes it.
func (c *class) say(matters bool, code, format string, args ...any) {
	if matters {
		c.warn(code, format, args...)
	} else {
		c.note(format, args...)
	}
}

func (c *class) hasPart(test func(*part) bool) bool { return slices.ContainsFunc(c.parts, test) }

// units yields the units of the class's dated registers.
func (c *class) units() iter.Seq[*unit] {
	return func(yield func(*unit) bool) {
		for _, p := range c.parts {
			for _, u := range p.units {
				if !yield(u) {
					return
				}
			}
		}
	}
}

func namesOf(classes []*class) (names []string) {
	for _, c := range classes {
		names = append(names, c.Name)
	}
	return names
}

// part is the sound rows that one table has for one class. Only the list for the
// table's form is filled.
type part struct {
	*table.Table
	class   *class
	log     *findings.Log
	causes  *table.Causes
	further []table.Further
	// rows holds their numbers, and out those since left out.
	rows []int32
	out  map[int32]bool

	units   []*unit
	aged    []*agedUnit
	years   []lifeYear
	cohorts []cohort
	totals  []yearTotal
	spans   []span
}

// drop marks a row as left out, and reports whether it was still in.
func (p *part) drop(row int32) bool {
	if p.out[row] {
		return false
	}
	if p.out == nil {
		p.out = map[int32]bool{}
	}
	p.out[row] = true
	return true
}

// bad leaves out a row for a fault that shows only beside other rows or settings.
func (p *part) bad(row int32, column *table.Column, found, remedy string) {
	if p.drop(row) {
		p.log.BadRow(findings.Problem{Place: p.PlaceOf(column, int(row)), Found: found, Remedy: remedy})
	}
}

// leaveOut lists a sound row as not used.
func (p *part) leaveOut(row int32, reason string) {
	if p.drop(row) {
		p.log.LeaveOut(p.PlaceOf(nil, int(row)), reason)
	}
}

// where names the part's sheet or file.
func (p *part) where() models.Place { return p.Sheet.Place("") }

const correctOne = "Correct one of the two."

// ignoreOption writes the option by which a column is not read.
func ignoreOption(header string) string { return findings.ColumnOption(header, vocab.Ignore) }
