package pdf

// Page is the boxes of one sheet of paper.
type Page struct {
	// Box covers the whole sheet.
	Box
	// Anchors lists those on the page, from the top.
	Anchors []*Anchor
}

// Paginate fills the given area of as many pages as the boxes need. The pages
// are numbered from first.
func Paginate(boxes []Box, area Rect, first int) []Page {
	var (
		pages []Page
		used  float64
	)
	put := func(box Box) {
		page := &pages[len(pages)-1]
		if used > 0 {
			used += box.Above
		}
		if anchor := box.Anchor; anchor != nil {
			anchor.Page, anchor.Y = first+len(pages)-1, area.Y+used
			page.Anchors = append(page.Anchors, anchor)
		}
		page.Place(area.X, area.Y+used, box)
		used += box.Height
	}
	for i, box := range boxes {
		needed := box.Above + box.Height
		if i == 0 || !boxes[i-1].KeepWithNext {
			needed = keptTogether(boxes[i:])
		}
		if pages == nil || used > 0 && (box.StartsPage || used+needed > area.Height) {
			pages, used = append(pages, Page{}), 0
			if box.header != nil {
				put(*box.header)
			}
		}
		put(box)
	}
	return pages
}

// keptTogether returns the height of the first box and those that must follow it.
func keptTogether(boxes []Box) (height float64) {
	for _, box := range boxes {
		height += box.Above + box.Height
		if !box.KeepWithNext {
			break
		}
	}
	return height
}
