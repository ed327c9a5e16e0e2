package verify

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"wearout/models"
)

// sameNumber allows for the division or two that a record takes. A day is 1e-6 of a calendar time.
func sameNumber(a, b float64) bool { return math.Abs(a-b) <= 1e-12*max(math.Abs(a), math.Abs(b)) }

// comparison finds where two values of one type differ, and names each place as the memo's
// attachment does. Where a value was typed is not compared.
type comparison struct {
	// source says where the second value came from, as in "the files give".
	source      string
	differences []string
}

func compare[T any](c *comparison, place string, inMemo, found T) {
	c.values(place, reflect.ValueOf(&inMemo).Elem(), reflect.ValueOf(&found).Elem())
}

func (c *comparison) values(place string, a, b reflect.Value) {
	same := true
	switch kind := a.Kind(); {
	case len(c.differences) >= mostDifferences || a.Type() == reflect.TypeFor[models.Place]():
	case kind == reflect.Pointer && !a.IsNil() && !b.IsNil():
		c.values(place, a.Elem(), b.Elem())
	case kind == reflect.Struct && a.Type() != reflect.TypeFor[models.Date]():
		c.fields(place, a, b)
	case kind == reflect.Slice || kind == reflect.Array:
		same = a.Len() == b.Len()
		for i := 0; same && i < a.Len(); i++ {
			c.values(place+"["+strconv.Itoa(i)+"]", a.Index(i), b.Index(i))
		}
	case kind == reflect.Float64:
		same = sameNumber(a.Float(), b.Float())
	case kind == reflect.String:
		same = sameText(a.String(), b.String())
	default:
		same = reflect.DeepEqual(a.Interface(), b.Interface())
	}
	if !same {
		c.differ("%s: the memo has %s; %s %s.", place, shown(a), c.source, shown(b))
	}
}

func (c *comparison) fields(place string, a, b reflect.Value) {
	for i := range a.NumField() {
		field := a.Type().Field(i)
		switch key, _, _ := strings.Cut(field.Tag.Get("json"), ","); {
		case key == "-" || !field.IsExported():
		case field.Anonymous && key == "":
			c.fields(place, a.Field(i), b.Field(i))
		default:
			c.values(place+"."+cmp.Or(key, field.Name), a.Field(i), b.Field(i))
		}
	}
}

func (c *comparison) differ(format string, args ...any) {
	c.differences = append(c.differences, fmt.Sprintf(format, args...))
}

// sameText allows for JSON, which turns each byte that is not UTF-8 into U+FFFD.
func sameText(inMemo, found string) bool { return inMemo == found || inMemo == string([]rune(found)) }

func shown(value reflect.Value) string {
	value = reflect.Indirect(value)
	if !value.IsValid() {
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
