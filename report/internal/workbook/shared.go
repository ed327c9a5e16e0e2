package workbook

import (
	"slices"

	"wearout/internal/lists"
	"wearout/models"
)

const allClasses = "All classes"

// audiences are the sets of classes that can share one row, widest first.
var audiences = []struct {
	name string
	has  func(*models.ClassResult) bool
}{
	{allClasses, func(*models.ClassResult) bool { return true }},
	{"All classes with a life curve", func(c *models.ClassResult) bool { return c.InUse() != nil }},
	{"All decided classes", func(c *models.ClassResult) bool { return c.Recommendation != nil }},
}

// owned is an item, and the class or the audience that it is true of.
type owned[T any] struct {
	owner string
	item  T
}

// sharedFirst lists the classes' items. Those that a whole audience has in common
// come first and only once, so that they do not bury the others.
func sharedFirst[T comparable](w *writer, items func(*models.ClassResult) []T) []owned[T] {
	itemsOf := lists.Map(w.ranked, items)
	isShared := func(item T, has func(*models.ClassResult) bool) bool {
		holders := 0
		for i, c := range w.ranked {
			if slices.Contains(itemsOf[i], item) != has(c) {
				return false
			} else if has(c) {
				holders++
			}
		}
		return holders > 1
	}
	var shared, own []owned[T]
	listed := map[T]bool{}
	for i, c := range w.ranked {
		for _, item := range itemsOf[i] {
			for _, audience := range audiences {
				if !listed[item] && isShared(item, audience.has) {
					listed[item], shared = true, append(shared, owned[T]{audience.name, item})
				}
			}
			if !listed[item] {
				own = append(own, owned[T]{c.Name, item})
			}
		}
	}
	return append(shared, own...)
}
