package chart

import (
	"wearout/report/internal/pdf"
)

// Stack shows how each category's whole is shared among series, the first at the foot.
type Stack struct {
	Categories []string
	// Format writes a share.
	Format func(float64) string
	Values []Values
}

// Stack draws a chart of columns that each reach 100%.
func (p Painter) Stack(stack Stack, width, height float64) pdf.Box {
	const filled = 0.84 // of a category's width
	var key []keyEntry
	totals := make([]float64, len(stack.Categories))
	for _, series := range stack.Values {
		key = append(key, keyEntry{series.Series, block})
		for i, value := range series.Values {
			totals[i] += value
		}
	}
	f := p.newFrame(key, "", Axis{Max: 1, Format: stack.Format}, width, height)
	slot, places := f.area.Width/float64(len(totals)), make([]float64, len(totals))
	for i, total := range totals {
		places[i] = f.area.X + (float64(i)+0.5)*slot
		below := 0.0
		for _, series := range stack.Values {
			if series.Values[i] <= 0 {
				continue
			}
			above := below + series.Values[i]/total
			top := f.y.at(above)
			f.Fill(pdf.Rect{X: places[i] - filled*slot/2, Y: top, Width: filled * slot, Height: f.y.at(below) - top},
				series.Colour)
			below = above
		}
	}
	f.labelX(places, stack.Categories)
	return f.Box
}
