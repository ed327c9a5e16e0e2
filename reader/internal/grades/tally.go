package grades

import (
	"cmp"
	"math"
	"slices"
)

// Tally is the values of some readings, with what they show of the way in which units wear.
type Tally struct {
	codes   map[string]int32
	entries []entry
	// moves counts the changes from one reading of a unit to its next, by their codes.
	moves map[[2]int32]float64
}

type entry struct {
	Value
	count float64
	// aged counts the readings at a known age.
	aged, ageSum, ageSquares float64
}

func (e *entry) add(other entry) {
	e.count, e.aged = e.count+other.count, e.aged+other.aged
	e.ageSum, e.ageSquares = e.ageSum+other.ageSum, e.ageSquares+other.ageSquares
}

// Add counts a reading, at an age that is NaN if it is not known. It returns the value's code.
func (t *Tally) Add(value Value, age float64) int32 {
	code, reading := t.codeOf(value), entry{count: 1}
	if !math.IsNaN(age) {
		reading = entry{count: 1, aged: 1, ageSum: age, ageSquares: age * age}
	}
	t.entries[code].add(reading)
	return code
}

func (t *Tally) codeOf(value Value) int32 {
	code, met := t.codes[value.Text]
	if !met {
		if t.codes == nil {
			t.codes, t.moves = map[string]int32{}, map[[2]int32]float64{}
		}
		code = int32(len(t.entries))
		t.codes[value.Text], t.entries = code, append(t.entries, entry{Value: value})
	}
	return code
}

// Move counts a unit's going from one code to another.
func (t *Tally) Move(from, to int32) { t.moves[[2]int32{from, to}]++ }

// Value returns the value that has a code.
func (t *Tally) Value(code int32) Value { return t.entries[code].Value }

// merged returns each grade once, in its commonest spelling, by number or else by key.
func (t *Tally) merged() []entry {
	all := slices.DeleteFunc(slices.Clone(t.entries), entry.saysNothing)
	slices.SortFunc(all, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.Number, b.Number), cmp.Compare(a.key(), b.key()), cmp.Compare(b.count, a.count),
			cmp.Compare(a.Text, b.Text))
	})
	var merged []entry
	for _, e := range all {
		if len(merged) == 0 || merged[len(merged)-1].key() != e.key() {
			merged = append(merged, e)
		} else {
			merged[len(merged)-1].add(e)
		}
	}
	return merged
}

func countOf(entries []entry) (count float64) {
	for _, e := range entries {
		count += e.count
	}
	return count
}

// Pool returns some tallies as one.
func Pool(tallies []*Tally) *Tally {
	pooled := &Tally{}
	for _, t := range tallies {
		codes := make([]int32, len(t.entries))
		for i, e := range t.entries {
			codes[i] = pooled.codeOf(e.Value)
			pooled.entries[codes[i]].add(e)
		}
		for move, count := range t.moves {
			pooled.moves[[2]int32{codes[move[0]], codes[move[1]]}] += count
		}
	}
	return pooled
}

// drift is 1 where units surely go the way of an order, -1 where they surely go against it, and
// otherwise 0. The evidence is a sign test of their moves, since wear takes many small steps where a
// renewal takes one large one, and the correlation with age. Chance seldom takes either beyond 3.
func (t *Tally) drift(placeOf func(Value) (float64, bool)) int {
	const sure, telling = 3.3, 2
	var onward, moves float64
	for move, count := range t.moves {
		from, known := placeOf(t.Value(move[0]))
		if to, alsoKnown := placeOf(t.Value(move[1])); known && alsoKnown && from != to {
			onward, moves = onward+math.Copysign(count, to-from), moves+count
		}
	}
	var n, x, xx, y, yy, xy float64
	for _, e := range t.merged() {
		if place, known := placeOf(e.Value); known {
			n, x, xx = n+e.aged, x+e.aged*place, xx+e.aged*place*place
			y, yy, xy = y+e.ageSum, yy+e.ageSquares, xy+place*e.ageSum
		}
	}
	byMoves, byAge := onward/math.Sqrt(max(moves, 1)), 0.0
	if spread := (xx - x*x/n) * (yy - y*y/n); n > 1 && spread > 0 {
		byAge = (xy - x*y/n) * math.Sqrt(n/spread)
	}
	switch {
	case max(byMoves, byAge) >= sure && min(byMoves, byAge) > -telling:
		return 1
	case min(byMoves, byAge) <= -sure && max(byMoves, byAge) < telling:
		return -1
	}
	return 0
}

// lateness returns how late in life each word is met: its mean age, or else how much oftener units
// move to it than from it.
func (t *Tally) lateness(words []entry) map[string]float64 {
	late, into, either := map[string]float64{}, map[string]float64{}, map[string]float64{}
	for move, count := range t.moves {
		if from, to := t.Value(move[0]).key(), t.Value(move[1]).key(); from != to {
			into[to], either[to], either[from] = into[to]+count, either[to]+count, either[from]+count
		}
	}
	aged := !slices.ContainsFunc(words, func(e entry) bool { return e.aged == 0 })
	for _, e := range words {
		late[e.key()] = into[e.key()] / max(either[e.key()], 1)
		if aged {
			late[e.key()] = e.ageSum / e.aged
		}
	}
	return late
}
