package grades

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wearout/internal/lists"
)

// Most is the limit on the grades of a scale. A column with more numbers holds a score.
const Most = 10

// Scale is some grades, best first. The zero value has none.
type Scale struct {
	// Sure is set where the user, the words or the readings leave no doubt of the order.
	Sure bool
	// grades is empty for a score, and cuts for anything else.
	grades []Value
	cuts   []float64
	// falls is set where a score is lower for a worse unit.
	falls bool
}

// IsScore reports whether the grades are bands of a score.
func (s Scale) IsScore() bool { return len(s.cuts) > 0 }

// Names returns the names of the grades. A band includes the cut at its worse end.
func (s Scale) Names() (names []string) {
	for _, grade := range s.grades {
		names = append(names, grade.Text)
	}
	if !s.IsScore() {
		return names
	}
	first, last := "up to %s", "over %s"
	if s.falls {
		first, last = "%s or more", "under %s"
	}
	names = append(names, fmt.Sprintf(first, format(s.cuts[0])))
	for i, cut := range s.cuts[1:] {
		names = append(names, format(min(cut, s.cuts[i]))+" to "+format(max(cut, s.cuts[i])))
	}
	return append(names, fmt.Sprintf(last, format(s.cuts[len(s.cuts)-1])))
}

// String writes the scale as the setting "grades" takes it.
func (s Scale) String() string {
	if !s.IsScore() {
		return strings.Join(s.Names(), ", ")
	}
	var cuts []string
	for _, cut := range s.cuts {
		cuts = append(cuts, format(cut))
	}
	return strings.Join(cuts, ", ")
}

// Reversed returns the scale with its worst grade first.
func (s Scale) Reversed() Scale {
	s.grades, s.cuts, s.falls = slices.Clone(s.grades), slices.Clone(s.cuts), !s.falls
	slices.Reverse(s.grades)
	slices.Reverse(s.cuts)
	return s
}

// Grade returns a value's place in the scale, and false if it has none. Where a high score is
// good, 0 is what exports give a unit without one.
func (s Scale) Grade(value Value) (int, bool) {
	if !s.IsScore() {
		i := slices.IndexFunc(s.grades, func(grade Value) bool { return grade.key() == value.key() })
		return i, i >= 0
	}
	if value.isWord() || value.Number < 0 || value.Number == 0 && s.falls {
		return 0, false
	}
	return s.band(value.Number), true
}

// band returns how many of the cuts a score is worse than.
func (s Scale) band(score float64) (band int) {
	for band < len(s.cuts) && s.isWorse(score, s.cuts[band]) {
		band++
	}
	return band
}

func (s Scale) isWorse(score, than float64) bool {
	return s.falls && score < than || !s.falls && score > than
}

// WithCut returns a score's scale with one more cut, and the name of the band beyond that.
func (s Scale) WithCut(cut float64) (Scale, string) {
	at := s.band(cut)
	if !slices.Contains(s.cuts, cut) {
		s.cuts = slices.Insert(slices.Clone(s.cuts), at, cut)
	}
	return s, s.Names()[at+1]
}

// Share returns the share of a tally's graded readings that have a place in the scale.
func (s Scale) Share(t *Tally) float64 { return s.shareFrom(0, t.merged()) }

// shareFrom returns the share that have some grade or a worse one.
func (s Scale) shareFrom(first int, all []entry) float64 {
	placed := lists.Filter(all, func(e entry) bool {
		grade, has := s.Grade(e.Value)
		return has && grade >= first
	})
	return countOf(placed) / max(countOf(all), 1)
}

// Misfits returns the commonest few values of a tally that have no place in the scale.
func (s Scale) Misfits(t *Tally) (texts []string) {
	const few = 4
	byCount := func(a, b entry) int { return cmp.Or(cmp.Compare(b.count, a.count), cmp.Compare(a.Text, b.Text)) }
	for _, e := range slices.SortedFunc(slices.Values(t.entries), byCount) {
		if _, has := s.Grade(e.Value); !has && len(texts) < few {
			texts = append(texts, e.Text)
		}
	}
	return texts
}

// Limit is a way of parting the acceptable readings from the poor.
type Limit struct {
	// Setting is the value of "poor from", and Words says it in a few.
	Setting, Words string
	// Share is that of the readings which are then poor.
	Share float64
}

// Limits returns the likely ones, the laxest first.
func (s Scale) Limits(t *Tally) (limits []Limit) {
	const most = 9
	all := t.merged()
	for i := len(s.grades) - 1; i > 0; i-- {
		limits = append(limits, Limit{s.grades[i].Text, s.grades[i].Text + " or worse", s.shareFrom(i, all)})
	}
	if !s.IsScore() {
		return limits
	}
	step := roundStep(numbersAbove0(all))
	if !s.falls {
		step = -step
	}
	for cut := s.cuts[len(s.cuts)-1] - 2*step; len(limits) < most && !s.isWorse(s.cuts[0], cut); cut += step {
		at := Scale{cuts: []float64{roundTo(cut, step)}, falls: s.falls}
		limits = append(limits, Limit{format(at.cuts[0]), at.Names()[1], at.shareFrom(1, all)})
	}
	return limits
}

// Suits reports whether a tally's readings are of the scale: grades from 1 to 5 are no score out of 100.
func (s Scale) Suits(t *Tally) bool { return s.Share(t) >= 0.5 && (!s.IsScore() || Infer(t).IsScore()) }

var span = regexp.MustCompile(`^(\d{1,2})\s*(?:to|-|–|\.\.)\s*(\d{1,2})$`)

// Stated reads the setting "grades". Numbers in order are cuts if the readings have many others.
func Stated(text string, t *Tally) (Scale, error) {
	const nearlyAll = 0.98
	s := Scale{Sure: true}
	if ends := span.FindStringSubmatch(text); ends != nil {
		from, _ := strconv.ParseFloat(ends[1], 64)
		to, _ := strconv.ParseFloat(ends[2], 64)
		for i := range int(math.Abs(to-from)) + 1 {
			s.grades = append(s.grades, Of(from+math.Copysign(float64(i), to-from)))
		}
	} else {
		for _, name := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",;>", r) }) {
			if _, twice := s.Grade(Parse(name)); twice {
				return s, errors.New("names a grade twice")
			}
			s.grades = append(s.grades, Parse(name))
		}
	}
	switch {
	case len(s.grades) < 2:
		return s, errors.New("does not list two or more grades")
	case len(s.grades) > Most+1: // as from 10 to 0
		return s, fmt.Errorf("lists more than %d grades", Most)
	}
	var numbers []float64
	for _, grade := range s.grades {
		numbers = append(numbers, grade.Number)
	}
	asCuts := Scale{Sure: true, cuts: numbers, falls: numbers[0] > numbers[1]}
	inOrder := slices.IsSorted(numbers) || slices.IsSorted(asCuts.Reversed().cuts)
	read := numbersAbove0(t.merged())
	listed := lists.Filter(read, func(e entry) bool { return slices.Contains(numbers, e.Number) })
	if inOrder && !slices.ContainsFunc(s.grades, Value.isWord) && countOf(listed) < nearlyAll*countOf(read) {
		return asCuts, nil
	}
	return s, nil
}
