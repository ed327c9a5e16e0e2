package grades

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/lists"
)

// Infer returns the grades that a tally holds, and none where its values are too few or too many.
// Known words are in their order, and other words by how late in life they are met. Numbers and
// letters run the way that units drift, or else by custom: 1 is best on a short scale and worst on a long one.
func Infer(t *Tally) Scale {
	const short = 7
	all := t.merged()
	numbers, words := numbersAbove0(all), lists.Filter(all, entry.isWord)
	s := draftNumbers(numbers)
	if 2*countOf(words) > countOf(all) {
		s = draftWords(t, words)
	}
	switch {
	case !s.IsScore() && (len(s.grades) < 2 || len(s.grades) > Most):
		return Scale{}
	case s.Sure, slices.ContainsFunc(s.grades, func(v Value) bool { return v.isWord() && !isLetter(v) }):
		return s
	}
	sign := t.drift(func(value Value) (float64, bool) {
		if s.IsScore() {
			return value.Number, value.Number > 0
		}
		grade, has := s.Grade(value)
		return float64(grade), has
	})
	s.Sure = sign != 0
	switch {
	case s.IsScore() && sign <= 0:
		s.cuts, s.falls = cutsOf(numbers, true), true
	case sign < 0, sign == 0 && s.grades[len(s.grades)-1].Number > short:
		s = s.Reversed()
	}
	return s
}

// numbersAbove0 leaves out 0, which mostly stands for no grade.
func numbersAbove0(all []entry) []entry {
	return lists.Filter(all, func(e entry) bool { return e.Number > 0 })
}

// draftNumbers takes for grades a run of whole numbers that has all but a few slips of the hand.
func draftNumbers(numbers []entry) Scale {
	const nearlyAll = 0.99
	for start, end := 0, 1; start < len(numbers); start, end = end, end+1 {
		for end < len(numbers) && numbers[end].Number == numbers[end-1].Number+1 {
			end++
		}
		if run := numbers[start:end]; len(run) <= Most && countOf(run) >= nearlyAll*countOf(numbers) {
			return Scale{grades: valuesOf(run)}
		}
	}
	if len(numbers) <= Most {
		return Scale{grades: valuesOf(numbers)}
	}
	return Scale{cuts: cutsOf(numbers, false)}
}

func valuesOf(entries []entry) (values []Value) {
	for _, e := range entries {
		values = append(values, e.Value)
	}
	return values
}

// cutsOf returns round cuts, best first, that are closer together among the worst scores, where decisions are made.
func cutsOf(scores []entry, falls bool) (cuts []float64) {
	for step := roundStep(scores); len(cuts) < 2; step /= 10 {
		cuts = nil
		for _, worse := range []float64{0.8, 0.5, 0.25, 0.08} {
			if !falls {
				worse = 1 - worse
			}
			cuts = append(cuts, roundTo(quantile(scores, worse), step))
		}
		cuts = slices.Compact(cuts)
		if len(cuts) < 2 && step < 1e-3 {
			middle, other := scores[len(scores)/3].Number, scores[2*len(scores)/3].Number
			if falls {
				return []float64{other, middle}
			}
			return []float64{middle, other}
		}
	}
	return cuts
}

// roundStep returns the 1, 2 or 5, times a power of ten, that parts the bulk of some scores into five to ten steps.
func roundStep(scores []entry) float64 {
	const steps = 10
	width := cmp.Or(quantile(scores, 0.98)-quantile(scores, 0.02), 1) / steps
	power := math.Pow(10, math.Floor(math.Log10(width)))
	for _, digit := range []float64{1, 2, 5} {
		if digit*power >= width {
			return digit * power
		}
	}
	return 10 * power
}

func roundTo(x, step float64) float64 { return math.Round(math.Round(x/step)*step*1e6) / 1e6 }

func quantile(sorted []entry, share float64) float64 {
	left := share * countOf(sorted)
	for _, e := range sorted {
		left -= e.count
		if left <= 0 {
			return e.Number
		}
	}
	return sorted[len(sorted)-1].Number
}

func isLetter(v Value) bool { return len(v.key()) == 1 }

func draftWords(t *Tally, words []entry) Scale {
	const nearlyAll, rare, fewest = 0.95, 0.002, 5
	// "F" is fair only in the company of "G" or "P", and of no "A".
	areInitials := !slices.ContainsFunc(words, func(e entry) bool { return initials[e.key()] == "" })
	rank := func(e entry) int {
		if areInitials {
			return wordRanks[initials[e.key()]]
		}
		return wordRanks[e.key()]
	}
	total, late := countOf(words), t.lateness(words)
	byLateness := func(a, b entry) int { return cmp.Compare(late[a.key()], late[b.key()]) }
	known := lists.Filter(words, func(e entry) bool { return rank(e) != 0 })
	// A word of the user's own is a grade if it is more than a slip, and its place is then in doubt.
	own := lists.Filter(words, func(e entry) bool { return rank(e) == 0 && e.count >= max(fewest, rare*total) })
	if countOf(known) >= nearlyAll*total && len(own) == 0 {
		slices.SortStableFunc(known, func(a, b entry) int { return cmp.Or(rank(a)-rank(b), byLateness(a, b)) })
		ranks := slices.CompactFunc(slices.Clone(known), func(a, b entry) bool { return rank(a) == rank(b) })
		return Scale{grades: valuesOf(known), Sure: len(ranks) == len(known)}
	}
	letters := lists.Filter(words, func(e entry) bool { return isLetter(e.Value) })
	if countOf(letters) >= nearlyAll*total {
		return Scale{grades: valuesOf(letters)}
	}
	words = lists.Filter(words, func(e entry) bool { return e.count >= rare*total })
	slices.SortStableFunc(words, byLateness)
	return Scale{grades: valuesOf(words)}
}
