package report

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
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
	// skipSentences allows for a release that words things differently.
	skipSentences bool
	// renames, if set, may be applied to the second value's text.
	renames *strings.Replacer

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

func (c *comparison) compare(inMemo, found any) {
	c.values(reflect.ValueOf(inMemo), reflect.ValueOf(found))
}

func (c *comparison) values(a, b reflect.Value) {
	if len(c.differences) >= maxDifferences {
		return
	}
	same := true
	switch kind := a.Kind(); {
	case kind == reflect.Pointer && !a.IsNil() && !b.IsNil():
		c.values(a.Elem(), b.Elem())
	case kind == reflect.Struct && a.Type() != reflect.TypeFor[models.Date]():
		c.fields(a, b)
	case kind == reflect.Slice || kind == reflect.Array:
		same = c.items(a, b)
	case kind == reflect.Float64:
		same = c.tolerance.allows(a.Float(), b.Float())
	case kind == reflect.String:
		same = c.sameText(a.String(), b.String())
	default:
		same = a.Equal(b)
	}
	if !same {
		c.differences = append(c.differences, fmt.Sprintf("%s: the memo has %s; %s %s.", c.place(), shown(a), c.source, shown(b)))
	}
}

func (c *comparison) within(next step, a, b reflect.Value) {
	c.path = append(c.path, next)
	c.values(a, b)
	c.path = c.path[:len(c.path)-1]
}

func (c *comparison) fields(a, b reflect.Value) {
	for i := range a.NumField() {
		field := a.Type().Field(i)
		switch key, _, _ := strings.Cut(field.Tag.Get("json"), ","); {
		case key == "-" || !field.IsExported():
		case field.Anonymous && key == "":
			c.values(a.Field(i), b.Field(i))
		default:
			c.within(step{key: cmp.Or(key, field.Name)}, a.Field(i), b.Field(i))
		}
	}
}

// items reports false for lists of unlike length, which it does not look into.
func (c *comparison) items(a, b reflect.Value) bool {
	if a.Len() != b.Len() {
		return c.skipSentences && a.Type() == reflect.TypeFor[[]string]()
	}
	ofClasses := len(c.path) > 0 && c.path[len(c.path)-1].key == "classes"
	for i := range a.Len() {
		next := step{index: i}
		if ofClasses {
			next.class = a.Index(i).FieldByName("Name").String()
		}
		c.within(next, a.Index(i), b.Index(i))
	}
	return true
}

func (c *comparison) sameText(a, b string) bool {
	// JSON turns each byte that is not UTF-8 into U+FFFD, as this conversion does.
	return a == b || a == string([]rune(b)) ||
		c.skipSentences && strings.HasSuffix(a, ".") ||
		c.renames != nil && a == c.renames.Replace(b)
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
	case reflect.Slice:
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
