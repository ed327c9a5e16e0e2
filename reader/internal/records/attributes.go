package records

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// attribute is the columns of a class's tables that say one thing of its units.
type attribute struct {
	key, header string
	role        models.Role
	// columns may hold two of one table: a multiplier, and then a condition.
	columns []table.Further
}

// uses reports whether the class has all that a column needs to be more than a description.
func (c *class) uses(f table.Further) bool {
	switch {
	case f.Table.FailureCounts() == f.Column && c.counted:
		return true
	case f.Use == models.OwnCustomers:
		return c.frame.PricesCustomers
	case f.Meaning.Name() == vocab.Condition:
		return f.Use == models.OwnRisk && c.risks != nil
	}
	return f.Use != models.Descriptive
}

// attributes gathers the further columns of a class's tables.
func (c *class) attributes() []*attribute {
	var all []*attribute
	add := func(key string, role models.Role, f table.Further) {
		i := slices.IndexFunc(all, func(a *attribute) bool { return a.key == key })
		if i < 0 {
			i, all = len(all), append(all, &attribute{key: key, header: f.Header, role: role})
		}
		if f.Meaning.Name() == vocab.RiskMultiplier {
			all[i].columns = slices.Insert(all[i].columns, 0, f)
		} else {
			all[i].columns = append(all[i].columns, f)
		}
	}
	for _, p := range c.parts {
		namesakes := map[string]int{}
		for _, f := range p.further {
			role, key := f.Use, levelKey(f.Header)
			namesakes[key]++
			switch {
			case !c.uses(f):
				role = models.Descriptive
			case role == models.Descriptive:
				continue // it counts the failures
			}
			key += " " + strconv.Itoa(namesakes[key])
			if !isOwn(role) {
				add(key, role, f)
				continue
			}
			// The crews need the grade itself, besides the multiplier that it stands for.
			add(string(role), role, f)
			if f.Meaning.Name() == vocab.Condition {
				f.Use = models.Descriptive
				add(key, f.Use, f)
			}
		}
	}
	return all
}

func isOwn(role models.Role) bool {
	return role != models.NamedFactor && role != models.FixedAtInstall && role != models.Descriptive
}

// attributesOf reads the further columns of some units.
func (s *Set) attributesOf(c *class, units *listing) []models.Attribute {
	var found []models.Attribute
	for _, a := range c.attributes() {
		if s.reader.Stopped() {
			break
		}
		read := s.readLevels
		if isOwn(a.role) {
			read = s.readOwn
		}
		attribute, tells := read(c, a, units)
		if tells {
			found = append(found, attribute)
		}
		for _, f := range a.columns {
			switch {
			case a.role == models.NamedFactor, isOwn(a.role):
				f.Role = f.Meaning.Name()
			case a.role == models.FixedAtInstall && tells:
				f.Tested = f.Tested || !c.frame.NoFactors
			case isOwn(f.Use):
				c.reportIdle(f)
			}
		}
	}
	return found
}

// reportIdle says what a column of customers or conditions lacks. A condition is usually there
// for other purposes, so it is worth a word only if the user has named it.
func (c *class) reportIdle(f table.Further) {
	const idle = "The column %s counts for nothing without %s."
	lacks := `a "cost per customer"`
	if f.Use == models.OwnRisk {
		if c.side.tellsOfUnits() {
			return
		}
		lacks = `a table headed "condition" and "risk multiplier"`
	}
	if f.Meaning.Rank == vocab.Mapped {
		f.Role = f.Meaning.Name()
		c.warn("idle-"+string(f.Use), idle, findings.Quote(f.Header), lacks)
	} else if f.Use == models.OwnCustomers {
		c.note(idle, findings.Quote(f.Header), lacks)
	}
}

// addTwins says that another row, with any twins of its own, names the unit of a row.
func (c *class) addTwins(unit, other origin) {
	if c.hasFurther() {
		c.twins[unit] = append(append(c.twins[unit], other), c.twins[other]...)
		delete(c.twins, other)
	}
}

// cells offers read a unit's cells until it takes one: those of the unit's own row, and
// then those of any other row that names the same unit.
func (a *attribute) cells(unit origin, read func(f *table.Further, value cell.Cell, row int32) bool) {
	offer := func(o origin) bool {
		for i := range a.columns {
			if f := &a.columns[i]; f.Table == o.part.Table && read(f, f.Table.CellAt(f.Column, o.row), o.row) {
				return true
			}
		}
		return false
	}
	if !offer(unit) {
		_ = slices.ContainsFunc(unit.part.class.twins[unit], offer)
	}
}

// cellToken is zero where a unit's own row has no one cell for an attribute.
type cellToken struct {
	table *table.Table
	grid.Token
}

func (a *attribute) tokenOf(unit origin) (own cellToken) {
	if len(a.columns) == 1 && a.columns[0].Table == unit.part.Table {
		i, _ := unit.part.Sheet.Find(int(unit.row))
		if token, filled := unit.part.Sheet.Row(i).Token(a.columns[0].Index); filled {
			return cellToken{unit.part.Table, token}
		}
	}
	return own
}

// commonCells holds the codes of the first few values met, which are all that most columns have.
type commonCells struct {
	tokens []cellToken
	codes  []int32
}

func (c *commonCells) codeOf(token cellToken) int32 {
	if i := slices.Index(c.tokens, token); i >= 0 {
		return c.codes[i]
	}
	return 0
}

func (c *commonCells) add(token cellToken, code int32) {
	const few = 12
	if token.table != nil && len(c.tokens) < few {
		c.tokens, c.codes = append(c.tokens, token), append(c.codes, code)
	}
}

// readLevels reads a column of any kind, and reports whether it is worth keeping.
func (s *Set) readLevels(c *class, a *attribute, units *listing) (models.Attribute, bool) {
	var values levels
	var column *table.Further
	var code int32
	numberOf := func(value cell.Cell) float64 {
		amount, err := s.reader.Amount(column.Table, column.Column, value)
		if err == nil && amount.Unit == "" && !amount.OrMore && (value.Kind == cell.Number || amount.Currency == "") {
			return amount.Value
		}
		return math.NaN()
	}
	read := func(f *table.Further, value cell.Cell, _ int32) bool {
		column = f
		code = values.codeOf(value, numberOf)
		return code != 0
	}
	codes := make([]int32, len(units.origins))
	var known commonCells
	for i, unit := range units.origins {
		own := a.tokenOf(unit)
		code = known.codeOf(own)
		if code == 0 {
			a.cells(unit, read)
			if code != 0 && unit.part.class.twins[unit] == nil {
				known.add(own, code)
			}
		}
		codes[i] = code
		values.use(code, units.assets[i].Count)
	}
	if a.role == models.NamedFactor {
		c.checkNumbers(a.header, &values)
	}
	names, numbers, recode := values.settle()
	varies := false
	for i := range codes {
		codes[i] = recode[codes[i]]
		varies = varies || codes[i] != codes[0]
	}
	found := models.Attribute{Header: a.header, Role: a.role, Levels: names, Numbers: numbers, Codes: codes}
	return found, varies || a.role == models.NamedFactor
}

// checkNumbers warns where a few slips make a factor of numbers one of kinds.
func (c *class) checkNumbers(header string, values *levels) {
	const few = 0.1
	words, numbered := values.words()
	worded := 0.0
	for _, word := range words {
		worded += word.units
	}
	if worded > 0 && worded < few*numbered {
		first := slices.MinFunc(words, func(a, b spelling) int {
			return cmp.Or(cmp.Compare(a.units, b.units), strings.Compare(a.text, b.text))
		})
		c.warn("factor-partly-numbers", "The factor %s holds numbers but also %s, so each value was taken for a kind "+
			"of its own. To have it read as a number, correct or empty such cells.",
			findings.Quote(header), findings.Quote(first.text))
	}
}
