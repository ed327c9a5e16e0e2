package settings

import (
	"slices"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// Remembered is the tables of a folder's settings files, the nearest file's first. They serve
// many studies, so what one study has no use for is passed over.
type Remembered struct {
	Tables []*table.Table
	// Words is how their labels are read, which a study's own headers must not upset.
	Words *vocab.Vocabulary
}

// depth is -1 on the command line, 0 in the study's files, and more in settings files.
func (e *entry) depth() int {
	if e.table == nil {
		return -1
	}
	return e.table.Sheet.Depth
}

func (e *entry) remembered() bool { return e.depth() > 0 }

// ofFolder reports an entry that a settings file gives for every class.
func (e *entry) ofFolder() bool { return e.remembered() && e.class == "" }

// setAside holds back the remembered entries that name a class, until the study's are known.
func (b *Book) setAside() {
	b.entries = slices.DeleteFunc(b.entries, func(e *entry) bool {
		waits := e.remembered() && e.class != "" && !e.Field.StudyWide
		if waits {
			b.waiting = append(b.waiting, e)
		}
		return waits
	})
}

// admit takes in the remembered entries of the study's classes, and of those that replace them.
func (b *Book) admit(classes []string) {
	named := vocab.NewClasses()
	for _, e := range b.waiting {
		named.Add(e.class)
	}
	for _, own := range b.Classes() {
		classes = append(slices.Clip(classes), own.Name)
	}
	present, used := vocab.NewClasses(), map[string]bool{}
	take := func(class string) {
		if present.Spelling(class) != "" {
			return
		}
		present.Add(class)
		key := fields.ClassKey(named.Named(class))
		used[key] = true
		for _, e := range b.waiting {
			if fields.ClassKey(e.class) == key {
				own := *e
				own.class = class
				b.entries = append(b.entries, &own)
			}
		}
	}
	for _, class := range classes {
		take(class)
	}
	for i := 0; i < len(b.entries); i++ {
		if e := b.entries[i]; e.Name() == vocab.ReplacedWith && named.Spelling(e.typed.String()) != "" {
			take(named.Spelling(e.typed.String()))
		}
	}
	for _, class := range classes {
		if near := named.Near(class); near != "" && named.Named(class) == "" && !used[fields.ClassKey(near)] {
			e := b.waiting[slices.IndexFunc(b.waiting, func(e *entry) bool { return e.class == near })]
			b.log.Warn("%s: the settings of %s were not used for %s. If they are one class, spell them alike.",
				e.classPlace, findings.Quote(near), findings.Quote(class))
		}
	}
}

// keepOnePrice stops a remembered planned cost from adding to one that is given in the other
// way, by the unit or by length, and is meant to be whole.
func (b *Book) keepOnePrice(held map[string]*entry) {
	upper, lower := held[vocab.PlannedCost], held[vocab.CostPerMetre]
	if upper == nil || lower == nil || upper.depth() == lower.depth() {
		return
	}
	if upper.depth() > lower.depth() {
		upper, lower = lower, upper
	}
	// An option may stand in for one of two parts that are remembered together.
	isPart := upper.table == nil && slices.ContainsFunc(b.entries, func(e *entry) bool {
		return e.Name() == upper.Name() && e.depth() == lower.depth()
	})
	if lower.remembered() && !isPart {
		delete(held, lower.Name())
	}
}

// findUnfit notes the remembered settings for every class that were meant for another kind of asset.
func (b *Book) findUnfit(class *models.Class) {
	held := b.applying(class.Name)
	for name, e := range held {
		if !e.ofFolder() || !e.given() {
			continue
		}
		unfit := false
		switch name {
		case vocab.CostPerMetre:
			unfit = Own(class, models.OwnLength) == nil || Own(class, models.OwnPlannedCost) != nil
		case vocab.OnFailure:
			unfit = class.Settings.OnFailure == "" // as the records have left it
		case vocab.DiscountRate:
			unfit = class.Period == models.Cycle && !held[vocab.Period].given()
		case vocab.GroupWorkBy:
			unfit = groupingNamed(class, e.text) == ""
		case vocab.ReplacedWith:
			unfit = b.known.Spelling(e.text) == ""
		}
		if unfit {
			b.unfit[classSlot{fields.ClassKey(class.Name), name}] = true
		}
	}
}

func (b *Book) noteTaken(e *entry, input models.Input) {
	text := input.Field + " " + input.Text
	if e.class != "" && !e.Field.StudyWide {
		text += " for " + e.class
	}
	findings.Add(&b.log.Taken, "%s", text)
}

type classSlot struct{ class, slot string }
