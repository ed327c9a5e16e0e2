package settings

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// origin is where a value came from, and when, in the user's words.
type origin struct{ source, dated string }

// originColumn is what a header says of the origins under it.
type originColumn struct {
	isDate bool
	// of is the words that name one cost, as in "failure cost source", or empty for all.
	of string
}

// originOf returns nil for any other header.
func originOf(header string) *originColumn {
	if isOneOf(vocab.Squash(header), "priceyear", "costyear", "baseyear") {
		return &originColumn{isDate: true}
	}
	var column originColumn
	var rest []string
	isSource := false
	for _, word := range vocab.Words(header) {
		switch word {
		case "date", "dated", "updated":
			column.isDate = true
		case "source", "sources":
			isSource = true
		case "of", "data", "last":
		default:
			rest = append(rest, word)
		}
	}
	if of := strings.Join(rest, " "); !isOneOf(of, "cost", "costs", "price", "estimate") {
		column.of = of
	}
	field, _ := fields.Find(column.of)
	if !isSource && !column.isDate || column.of != "" && field.Kind != fields.Money {
		return nil
	}
	return &column
}

// originIn reads a setting's origin from its row. Where the row is a class's, only its costs have one.
func originIn(t *table.Table, row grid.Row, setting string) (o origin) {
	if field, _ := fields.Find(setting); t.Kind == table.CostRows && field.Kind != fields.Money {
		return o
	}
	for _, column := range t.Columns {
		says, typed := originOf(column.Header), t.Sheet.Spread(row, column.Index)
		_, _, unreadable := table.Unreadable(typed)
		if says == nil || says.of != "" && says.of != setting || typed.IsNone() || unreadable {
			continue
		}
		text := &o.source
		column.Role = "source"
		if says.isDate {
			text, column.Role = &o.dated, "date of the source"
		}
		if *text == "" || says.of != "" {
			*text = vocab.Tidy(typed.String())
		}
	}
	return o
}

var yearInText = regexp.MustCompile(`(?:^|\D)((?:19|20)\d\d)(?:\D|$)`)

// checkPriceYears warns where a class's costs are of years so far apart that inflation has changed their ratio.
func checkPriceYears(class *models.Class) {
	const apart = 3
	type price struct {
		name string
		year int
	}
	var prices []price
	for _, input := range class.Inputs {
		field, _ := fields.Find(input.Field)
		found := yearInText.FindStringSubmatch(input.Dated)
		if found != nil && field.Kind == fields.Money && !field.StudyWide {
			year, _ := strconv.Atoi(found[1])
			prices = append(prices, price{input.Field, year})
		}
	}
	if len(prices) == 0 {
		return
	}
	byYear := func(a, b price) int { return a.year - b.year }
	oldest, newest := slices.MinFunc(prices, byYear), slices.MaxFunc(prices, byYear)
	if newest.year-oldest.year >= apart {
		findings.Warn(class, "costs-dated-apart",
			"The %s is dated %d and the %s %d. The advice rests on how they compare, so bring both to today's prices.",
			oldest.name, oldest.year, newest.name, newest.year)
	}
}
