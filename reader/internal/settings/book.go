// Package settings reads costs and settings from tables and from the command
// line, and works out which apply to each class.
package settings

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// Book is every setting given.
type Book struct {
	// Order, Mark, StruckRows and Encoding are the user's choices, or zero.
	Order      cell.Order
	Mark       cell.Mark
	StruckRows string
	Encoding   string
	// Unread lists the labels that have a value and name no setting.
	Unread []string

	log     *findings.Log
	words   *vocab.Vocabulary
	entries []*entry
	// budgets holds the nearest table of budgets, by year.
	budgets []yearBudget
	// worded holds the entries of columns without a figure. They are remarks, unless
	// the header turns out to be a class.
	worded []entry
	// byClass holds the entries under their class's key, the shared ones under "".
	byClass map[string][]*entry
	// waiting holds the remembered entries that name a class, and unfit the shared ones
	// that a class has no use for.
	waiting []*entry
	unfit   map[classSlot]bool
	// known holds the classes that have records or settings.
	known *vocab.Classes
}

// entry is one setting as it was typed and, once parsed, its value.
type entry struct {
	vocab.Match
	value
	typed cell.Cell
	place models.Place
	// label is as it was typed, with any unit beside it.
	label string
	origin
	// class is empty for all classes, and classPlace is where it is named.
	class      string
	classPlace models.Place
	// table is nil on the command line. heading is the line of text over the entry.
	table   *table.Table
	heading string
	// applied is set once some class has the entry.
	applied bool
}

// level ranks entries: the command line beats the study's files, which beat the settings
// files. Within each, a class's own beats a shared one.
func (e *entry) level() int {
	if e.class != "" {
		return 1 - 2*e.depth()
	}
	return -2 * e.depth()
}

// Read gathers the settings of the command line and of the tables of costs.
func Read(log *findings.Log, words *vocab.Vocabulary, tables []*table.Table, remembered Remembered) *Book {
	b := &Book{log: log, words: words, unfit: map[classSlot]bool{}}
	b.gatherOptions()
	b.gatherTables(tables)
	b.words = remembered.Words
	b.gatherTables(remembered.Tables)
	b.setAside()
	b.parseAll()
	b.parseBudgets()
	return b
}

func (b *Book) gatherTables(tables []*table.Table) {
	for _, t := range tables {
		before := len(b.entries)
		switch t.Kind {
		case table.CostRows:
			b.gatherRows(t)
		case table.CostLabels:
			b.gatherLabels(t)
		case table.Budgets:
			b.gatherBudgets(t)
		default:
			continue
		}
		b.applyCaption(t, b.entries[before:])
	}
}

var inThousands = regexp.MustCompile(`(?i)(\p{Sc}|\b(usd|eur|gbp|cad|aud))\s*['’]?(000s?|k|m|millions?|thousands?)\b` +
	`|\bin (thousands|millions)\b|\bk(\p{Sc}|usd\b|eur\b)`)

// applyCaption follows a line such as "All costs in $000" over, in or under a table.
func (b *Book) applyCaption(t *table.Table, entries []*entry) {
	captions := slices.Concat(t.Titles, t.Footnotes())
	for row := range t.Lines() {
		if text, is := t.Prose(row); is {
			captions = append(captions, text)
		}
	}
	for i, caption := range captions {
		unit, _ := vocab.UnitOf(inThousands.FindString(caption))
		if unit.Factor == 0 {
			continue
		}
		what := "costs were"
		ofBudget := i >= len(t.Titles) && vocab.HasWord(caption, vocab.Budget) && !vocab.HasWord(caption, "cost", "all")
		if ofBudget {
			what = "budget was"
		}
		for _, e := range entries {
			isBare := e.Field.Kind == fields.Money && e.Unit.Factor == 0 && e.Unit.Currency == ""
			if isBare && (!ofBudget || slot(e.Name()) == vocab.Budget) {
				e.Unit = e.Unit.Or(unit)
				b.log.Warn("%s: the %s multiplied by %s, because of the line %s.", t.Place(), what,
					findings.Number(unit.Factor), findings.Quote(caption))
			}
		}
	}
}

func (b *Book) gatherOptions() {
	pairs := b.log.Options.Set
	if asOf := b.log.Options.AsOf; asOf != "" {
		pairs = append(slices.Clone(pairs), vocab.AsOf+"="+asOf)
	}
	for _, pair := range pairs {
		label, text, found := strings.Cut(pair, "=")
		match := cmp.Or(b.words.Everyday(label), b.words.Match(label))
		switch {
		case !found || cell.Trim(text) == "":
			b.log.Stop(models.Place{}, "--set "+findings.Quote(pair)+" gives no value.",
				`Write it as in --set "failure cost=5000".`)
		case !match.IsSetting():
			remedy := `"wearout template" writes a workbook that lists every setting.`
			if near := vocab.Resembles(label, fields.Settings()); near != "" {
				remedy = "Did you mean " + findings.Quote(near) + "?"
			}
			b.log.Stop(models.Place{}, "There is no setting called "+findings.Quote(label)+".", remedy)
		default:
			typed := cell.Cell{Kind: cell.Text, Text: cell.Trim(text)}
			b.entries = append(b.entries, &entry{Match: match, label: label, typed: typed})
		}
	}
}

// add keeps an entry from a table, unless its cell is empty.
func (b *Book) add(e entry) {
	// For some settings "none" is a choice, which can beat a shared value.
	text := e.typed.String()
	if e.typed.IsNone() && !isOpenChoice(e.Name(), text) && vocab.Choice(e.Field, text) == "" {
		return
	}
	if e.class == "*" || slices.Contains(everyClass, vocab.Squash(e.class)) {
		e.class = ""
	}
	if len(b.entries) == mostEntries {
		b.log.Halt(e.place, "There are more than "+findings.Count(mostEntries, "setting")+".",
			"Keep one row of costs for each class. If this table is about something else, rename its headers.")
	}
	if !b.log.Full() {
		b.entries = append(b.entries, &e)
	}
}

// mostEntries allows every setting for every class.
const mostEntries = 100_000

var everyClass = []string{"all", "allclasses", "allassets", "alltypes", "allothers", "any", "default", "defaults",
	"shared", "global"}

// Named is a class that has settings of its own.
type Named struct {
	Name string
	// Place is where it is first named.
	Place models.Place
}

// Classes returns the classes that the settings name, in order.
func (b *Book) Classes() []Named {
	var classes []Named
	seen := map[string]bool{"": true}
	for _, e := range b.entries {
		if key := fields.ClassKey(e.class); !seen[key] {
			seen[key] = true
			classes = append(classes, Named{e.class, cmp.Or(e.classPlace, e.place)})
		}
	}
	return classes
}

// Missing returns the required settings that the study itself gives for no class.
func (b *Book) Missing() []string {
	var missing []string
	for _, field := range fields.Settings() {
		gives := func(e *entry) bool {
			byLength := e.Name() == vocab.CostPerMetre && field.Name == vocab.PlannedCost
			return !e.remembered() && (e.Name() == field.Name || byLength)
		}
		if field.Required && !slices.ContainsFunc(b.entries, gives) {
			missing = append(missing, field.Name)
		}
	}
	return missing
}

// LatestYear returns the year of the latest `as of`, or 0.
func (b *Book) LatestYear() int {
	year := 0
	for _, e := range b.entries {
		if e.Name() == vocab.AsOf && (year == 0 || !e.remembered()) {
			year = max(year, e.when.Year)
		}
	}
	return year
}

// EarliestInstall returns the year of that setting, or 0.
func (b *Book) EarliestInstall() int {
	if e := b.nearest(vocab.EarliestInstall); e != nil {
		return e.when.Year
	}
	return 0
}

// nearest returns the first entry that gives a setting a value, or nil. The command line's
// entries come first, and a farther settings file's last.
func (b *Book) nearest(name string) *entry {
	for _, e := range b.entries {
		if e.Name() == name && e.given() {
			return e
		}
	}
	return nil
}

// Assign files the entries by class. homes gives the class of each sheet whose
// records are all of one.
func (b *Book) Assign(classes []string, homes map[*table.Sheet]string) {
	recorded, parsed := vocab.NewClasses(classes...), len(b.entries)
	for _, e := range b.worded {
		if recorded.Spelling(e.class) != "" {
			b.add(e)
		}
	}
	for _, e := range b.entries[parsed:] {
		b.parse(e, b.Mark, cell.DateStyle{})
	}
	parsed = len(b.entries)
	b.admit(classes)
	b.parseValues(b.entries[parsed:])
	b.known = vocab.NewClasses(classes...)
	for _, class := range b.Classes() {
		b.known.Add(class.Name)
	}
	if len(classes) > 1 {
		b.keepAtHome(recorded, homes)
	}
	b.byClass = map[string][]*entry{}
	for _, e := range b.entries {
		key := fields.ClassKey(e.class)
		if e.Field.StudyWide {
			key = ""
		}
		i := slices.IndexFunc(b.byClass[key], func(other *entry) bool {
			return slot(other.Name()) == slot(e.Name()) && other.depth() == e.depth()
		})
		if i < 0 {
			b.byClass[key] = append(b.byClass[key], e)
		} else if first := b.byClass[key][i]; !first.agrees(e) {
			b.reportConflict(first, e)
		}
	}
}

// keepAtHome gives a class the settings on its own sheet or under its own
// heading, where that is plainly how the workbook is laid out.
func (b *Book) keepAtHome(classes *vocab.Classes, homes map[*table.Sheet]string) {
	homeOf, settled := map[*entry]string{}, map[string]bool{}
	shared := map[string]bool{}
	for _, e := range b.entries {
		if e.level() != 0 || e.Field.StudyWide {
			continue
		}
		if home := e.home(classes, homes); home != "" {
			homeOf[e], settled[home] = home, true
		} else {
			shared[slot(e.Name())] = true
		}
	}
	for _, e := range b.entries {
		switch home := homeOf[e]; {
		case home == "":
		case len(settled) > 1 || shared[slot(e.Name())]:
			e.class = home
			b.log.Note("%s: the settings that stand with the class %s were taken for that class alone.",
				e.table.Sheet.Place(""), findings.Quote(home))
		default:
			b.log.Warn("%s: the settings stand with the class %s but name no class, so they were applied to every "+
				"class. If they are its own, add a class column.",
				e.table.Sheet.Place(""), findings.Quote(home))
		}
	}
}

func (e *entry) home(classes *vocab.Classes, homes map[*table.Sheet]string) string {
	for _, text := range []string{e.heading, e.table.Sheet.Subject()} {
		if class := classes.Named(text); class != "" && !vocab.Nameless(text) {
			return class
		}
	}
	return homes[e.table.Sheet]
}

// slot is the same for fields that are ways of saying one thing.
func slot(name string) string {
	switch name {
	case vocab.DiscountFactor:
		return vocab.DiscountRate
	case vocab.Q, vocab.NegativeBinomialP:
		return vocab.Scale
	case vocab.PlannedWorkBudget:
		return vocab.Budget
	case vocab.RefurbishedTo:
		return vocab.RefurbishGains
	}
	return name
}

func (b *Book) reportConflict(first, second *entry) {
	whose, remedy := "", "Keep one of the two. If they are for different classes, name the class of each."
	switch {
	case first.Name() != second.Name():
		remedy = "Keep one of the two: each stands in place of the other."
	case second.Field.StudyWide:
		remedy = "Keep one of the two: there is one " + second.Name() + " for all classes together."
	case second.class != "":
		whose, remedy = " of "+findings.Quote(second.class), "Keep one of the two."
	}
	b.log.Stop(second.place, fmt.Sprintf("%s%s is given as %s, but %s gives %s as %s.",
		findings.Quote(second.Name()), whose, findings.Quote(second.typed.String()), first.place,
		findings.Quote(first.Name()), findings.Quote(first.typed.String())), remedy)
}

// applying returns the entries in force for a class, by slot.
func (b *Book) applying(class string) map[string]*entry {
	held := map[string]*entry{}
	key := fields.ClassKey(class)
	for _, e := range slices.Concat(b.byClass[""], b.byClass[key]) {
		if e.ofFolder() && b.unfit[classSlot{key, slot(e.Name())}] {
			continue
		}
		if other := held[slot(e.Name())]; other == nil || e.level() > other.level() {
			held[slot(e.Name())] = e
		}
	}
	b.keepOnePrice(held)
	return held
}
