package report

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"wearout/models"
	"wearout/report/internal/words"
)

// tolerance is how far two numbers may be apart and still count as one: a share
// of the larger, and a floor for those that are rounding error about zero.
type tolerance struct{ share, floor float64 }

var (
	// Processors round differently, and searches magnify that: amd64 and arm64
	// have been seen to differ by 2e-6.
	resultTolerance = tolerance{share: 1e-4, floor: 1e-7}
	// Records take only a division or two, and one day is 1e-6 of a calendar time.
	recordTolerance = tolerance{share: 1e-12}
)

func (t tolerance) allows(a, b float64) bool {
	return math.Abs(a-b) <= t.share*max(math.Abs(a), math.Abs(b))+t.floor
}

// comparison finds where two values of one type differ, and names each place as
// the memo's attachment does.
type comparison struct {
	tolerance tolerance
	// source says where the second value came from, as in "the files give".
	source string
	// renames, if set, may be applied to the second value's text.
	renames *strings.Replacer
	// revised is left uncompared, and passedOver names what of it the memo has.
	revised    []figure
	passedOver []string

	// class is the one in hand, if any.
	class       *models.ClassResult
	path        []step
	differences []string
}

// step is a field's key or, without one, a place in a list.
type step struct {
	key   string
	index int
	// class is the name of the class at that place, if it is one.
	class string
}

// maxDifferences bounds the list for one check: one changed cost moves thousands
// of numbers.
const maxDifferences = 200

func (c *comparison) compare(inMemo, found any) { c.compareStored(inMemo, found, nil) }

// compareStored, given the JSON of an older memo's value, compares only the figures
// that it holds: no sentence, and nothing that has been added since.
func (c *comparison) compareStored(inMemo, found any, stored storedJSON) {
	c.values(reflect.ValueOf(inMemo), reflect.ValueOf(found), stored)
}

func (c *comparison) values(a, b reflect.Value, stored storedJSON) {
	if len(c.differences) >= maxDifferences {
		return
	}
	same := true
	switch kind := a.Kind(); {
	case kind == reflect.Pointer && !a.IsNil() && !b.IsNil():
		c.values(a.Elem(), b.Elem(), stored)
	case kind == reflect.Struct && a.Type() != reflect.TypeFor[models.Date]():
		c.fields(a, b, stored.fields())
	case kind == reflect.Slice && stored != nil && listIDs[c.key()] != nil:
		c.itemsByID(a, b, stored.items())
	case kind == reflect.Slice || kind == reflect.Array:
		same = c.items(a, b, stored.items())
	case kind == reflect.Map:
		same = c.entries(a, b)
	case kind == reflect.Float64:
		same = c.tolerance.allows(a.Float(), b.Float()) || math.Abs(a.Float()-b.Float()) <= c.cancelled()
	case kind == reflect.String:
		same = c.sameText(a.String(), b.String())
	default:
		same = a.Equal(b)
	}
	if !same {
		c.differ(shown(a), shown(b))
	}
}

// cancelled returns how far rounding can move the figure in hand, if it is a side figure that
// sets one cost against another. Near zero it keeps all the error of those costs.
func (c *comparison) cancelled() float64 {
	const share = 1e-5
	if c.class == nil || c.class.Recommendation == nil {
		return 0
	}
	unitCost := max(math.Abs(c.class.Recommendation.CurrentCost), c.class.Costs().PlannedCost)
	switch c.keys() {
	case "classes.uncertainty.early.regret", "classes.uncertainty.late.regret", "classes.evidence.rivals.regret":
		return share
	case "classes.uncertainty.saving", "classes.uncertainty.saving_per_year", "classes.optimality.q_before", "classes.optimality.q_at":
		return share * unitCost
	case "classes.uncertainty.fleet_saving_per_year":
		return share * unitCost * c.class.Observed.InService
	}
	return 0
}

func (c *comparison) differ(inMemo, found string) {
	c.differences = append(c.differences, fmt.Sprintf("%s: the memo has %s; %s %s.", c.place(), inMemo, c.source, found))
}

func (c *comparison) within(next step, a, b reflect.Value, stored storedJSON) {
	c.path = append(c.path, next)
	if i := slices.IndexFunc(c.revised, c.isAt); i < 0 {
		c.values(a, b, stored)
	} else if name := c.revised[i].name; !a.IsZero() && !slices.Contains(c.passedOver, name) {
		c.passedOver = append(c.passedOver, name)
	}
	c.path = c.path[:len(c.path)-1]
}

// isAt reports whether the comparison has come to a figure.
func (c *comparison) isAt(f figure) bool { return c.keys() == f.path }

// keys returns the path without its places in lists.
func (c *comparison) keys() string {
	var keys []string
	for _, s := range c.path {
		if s.key != "" {
			keys = append(keys, s.key)
		}
	}
	return strings.Join(keys, ".")
}

// key returns that of the field in hand.
func (c *comparison) key() string {
	if len(c.path) == 0 {
		return ""
	}
	return c.path[len(c.path)-1].key
}

func (c *comparison) fields(a, b reflect.Value, stored map[string]storedJSON) {
	if a.Type() == reflect.TypeFor[models.ClassResult]() {
		c.class = new(b.Interface().(models.ClassResult))
	}
	for i := range a.NumField() {
		field := a.Type().Field(i)
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		switch {
		case key == "-" || !field.IsExported():
		case field.Anonymous && key == "":
			c.fields(a.Field(i), b.Field(i), stored)
		case stored != nil && (slices.Contains(sentenceKeys, key) || stored[key] == nil && !slices.Contains(decisiveKeys, key)):
		default:
			c.within(step{key: cmp.Or(key, field.Name)}, a.Field(i), b.Field(i), stored[key])
		}
	}
}

// items reports false for lists of unlike length, which it does not look into.
func (c *comparison) items(a, b reflect.Value, stored []storedJSON) bool {
	if a.Len() != b.Len() {
		return false
	}
	for i := range a.Len() {
		var item storedJSON
		if i < len(stored) {
			item = stored[i]
		}
		c.within(c.stepTo(a, i), a.Index(i), b.Index(i), item)
	}
	return true
}

// entries compares figures by name, and reports false where the names differ.
func (c *comparison) entries(a, b reflect.Value) bool {
	names := a.MapKeys()
	if a.Len() != b.Len() || slices.ContainsFunc(names, func(name reflect.Value) bool { return !b.MapIndex(name).IsValid() }) {
		return false
	}
	slices.SortFunc(names, func(x, y reflect.Value) int { return cmp.Compare(x.String(), y.String()) })
	for _, name := range names {
		c.within(step{key: name.String()}, a.MapIndex(name), b.MapIndex(name), nil)
	}
	return true
}

// itemsByID looks for each of the memo's items among those found, which may be more.
func (c *comparison) itemsByID(a, b reflect.Value, stored []storedJSON) {
	fields := listIDs[c.key()]
	idOf := func(item reflect.Value) string {
		var parts []string
		for _, field := range fields {
			parts = append(parts, item.FieldByName(field).String())
		}
		return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
	}
	found := map[string]reflect.Value{}
	for i := range b.Len() {
		found[idOf(b.Index(i))] = b.Index(i)
	}
	for i := range min(a.Len(), len(stored)) {
		if match, ok := found[idOf(a.Index(i))]; ok {
			c.within(c.stepTo(a, i), a.Index(i), match, stored[i])
		} else {
			c.differ(quote(idOf(a.Index(i))), "none such")
		}
	}
}

func (c *comparison) stepTo(list reflect.Value, i int) step {
	if item := list.Index(i); item.Kind() == reflect.Struct && (c.key() == "classes" || len(c.path) == 0) {
		if name := item.FieldByName("Name"); name.IsValid() {
			return step{index: i, class: name.String()}
		}
	}
	return step{index: i}
}

func (c *comparison) sameText(a, b string) bool {
	// JSON turns each byte that is not UTF-8 into U+FFFD, as this conversion does.
	return a == b || a == string([]rune(b)) || c.renames != nil && a == c.renames.Replace(b)
}

// place returns, for example, "Pole switch, policies[3].cost".
func (c *comparison) place() string {
	class, path := "", ""
	for _, s := range c.path {
		switch {
		case s.class != "":
			class, path = words.Name(s.class)+", ", strings.TrimSuffix(path, ".classes")
		case s.key == "":
			path += fmt.Sprintf("[%d]", s.index)
		default:
			path += "." + s.key
		}
	}
	return class + strings.TrimPrefix(path, ".")
}

func shown(value reflect.Value) string {
	if value = reflect.Indirect(value); !value.IsValid() {
		return "none"
	}
	switch value.Kind() {
	case reflect.Float64:
		return strconv.FormatFloat(value.Float(), 'g', 10, 64)
	case reflect.String:
		return quote(value.String())
	case reflect.Slice, reflect.Map:
		return fmt.Sprintf("a list of %d", value.Len())
	case reflect.Struct:
		if date, ok := reflect.TypeAssert[models.Date](value); ok {
			return cmp.Or(date.String(), "none")
		}
		return "one"
	}
	return fmt.Sprint(value)
}

func quote(text string) string { return `"` + words.Clip(text, 200) + `"` }
