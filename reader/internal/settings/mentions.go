package settings

import (
	"regexp"
	"slices"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

var rateInProse = regexp.MustCompile(`(?i)\b(discount(ed|ing)?|wacc|cost of capital)\b.{0,60}\d\s*(%|per ?cent)` +
	`|\d\s*(%|per ?cent).{0,30}\b(discount rate|wacc)\b`)

// CheckProse warns where no discount rate is set although a sentence near the top
// of a sheet gives one. A rate is optional, so nothing else would show its loss.
func (b *Book) CheckProse(sheets []*table.Sheet) {
	const top = 40
	if slices.ContainsFunc(b.entries, func(e *entry) bool { return slot(e.Name()) == vocab.DiscountRate }) {
		return
	}
	for _, sheet := range sheets {
		for i := range min(sheet.Len(), top) {
			row := sheet.Row(i)
			for column, value := range row.Cells() {
				if value.Kind == cell.Text && rateInProse.MatchString(value.Text) {
					b.log.Warn(`%s: %s seems to give a discount rate, but sentences are not read, so costs were `+
						`not discounted. Type "discount rate" in one cell and the rate in the next.`,
						sheet.At(column, row.Number), findings.Quote(value.Text))
					return
				}
			}
		}
	}
}
