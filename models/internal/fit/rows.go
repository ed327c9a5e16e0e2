package fit

import "math"

// Repair is Count failures of one row's unit in (From, To], or at exactly that age.
type Repair struct {
	Row             int32
	Count, From, To float64
}

// Rows is records that are kept apart, since their units differ.
type Rows struct {
	Records []Record
	// Repaired is set where a failure ends nothing. No record has then Failed, and the
	// failures are the Repairs.
	Repaired bool
	Repairs  []Repair

	// stretches holds the stretches of age, few of them twice, and watched indexes each row's.
	stretches   []stretch
	stretchLogs []stretchLogs
	watched     []int32
	events      []event
	// counts is each row's failures.
	counts           []float64
	failures, oldest float64
	// measured is the last regression's measures, of a Weibull unless measuredShape is 0.
	measured      []measure
	measuredShape float64
}

// stretch is the ages (from, to]. Where they are equal it is a failure's exact age.
type stretch struct{ from, to float64 }

// stretchLogs is log(to / oldest), and log(to / from) where that is finite.
type stretchLogs struct{ to, width float64 }

// logs are made at the first regression, since every step of every one needs them.
func (r *Rows) logs() []stretchLogs {
	if r.stretchLogs == nil {
		r.stretchLogs = make([]stretchLogs, len(r.stretches))
		for i, s := range r.stretches {
			r.stretchLogs[i].to = math.Log(s.to / r.oldest)
			if s.from > 0 {
				r.stretchLogs[i].width = math.Log(s.to / s.from)
			}
		}
	}
	return r.stretchLogs
}

func (s stretch) middle() float64 { return (s.from + s.to) / 2 }

type event struct {
	row, stretch int32
	count        float64
}

// unwatched is the stretch of a row that was at risk for no time before its failure, if any.
const unwatched = -1

// NewRows prepares records for regression. Those with no Count are passed over.
func NewRows(records []Record, repaired bool, repairs []Repair) *Rows {
	rows := &Rows{
		Records: records, Repaired: repaired, Repairs: repairs, watched: make([]int32, len(records)),
		counts: make([]float64, len(records)),
	}
	// Rows come in order of age, so a stretch is mostly one of the last few, or else new.
	index := func(from, to float64) int32 {
		const recent = 4
		for i := len(rows.stretches) - 1; i >= max(0, len(rows.stretches)-recent); i-- {
			if rows.stretches[i] == (stretch{from, to}) {
				return int32(i)
			}
		}
		rows.stretches, rows.oldest = append(rows.stretches, stretch{from, to}), max(rows.oldest, to)
		return int32(len(rows.stretches) - 1)
	}
	// Failures at the same ages must share theirs, wherever they stand.
	known := make(map[[2]uint64]int32, min(len(records)/4, 1<<14))
	fail := func(row int32, r Record) {
		key := [2]uint64{math.Float64bits(r.From), math.Float64bits(r.To)}
		i, found := known[key]
		if !found {
			i = index(r.From, r.To)
			known[key] = i
		}
		rows.events = append(rows.events, event{row, i, r.Count})
		rows.counts[row], rows.failures = rows.counts[row]+r.Count, rows.failures+r.Count
	}
	for i, r := range records {
		r.tidy()
		rows.watched[i] = unwatched
		if r.Count > 0 && r.Entry < r.From {
			rows.watched[i] = index(r.Entry, r.From)
		}
		if r.Count > 0 && r.Failed {
			fail(int32(i), r)
		}
	}
	for _, r := range repairs {
		if r.Count > 0 && rows.watched[r.Row] != unwatched {
			failure := Record{Count: r.Count, From: r.From, To: r.To, Failed: true}
			failure.tidy()
			fail(r.Row, failure)
		}
	}
	rows.failures = whole(rows.failures)
	return rows
}

// Failures returns how many the rows hold.
func (r *Rows) Failures() float64 { return r.failures }

// FailuresOf returns how many one row holds.
func (r *Rows) FailuresOf(row int) float64 { return r.counts[row] }

// OldestAge is the greatest age that any unit reached or failed by.
func (r *Rows) OldestAge() float64 { return r.oldest }

// Between returns the rows as they would be had recording run only from one calendar time
// to another. They keep their places, and one that would be absent has no Count.
func (r *Rows) Between(start, end, perYear float64) *Rows {
	ages := func(row int32) (from, to float64) {
		installed := r.Records[row].Installed
		return (start - installed) * perYear, (end - installed) * perYear
	}
	records := make([]Record, len(r.Records))
	for i, record := range r.Records {
		record.tidy()
		from, to := ages(int32(i))
		if record.To <= from+slack && from > record.Entry || to <= record.Entry {
			record.Count = 0
		}
		record.Entry = max(record.Entry, min(from, record.From))
		if record.To > to+slack {
			record.Failed, record.From = false, min(record.From, to)
		}
		records[i] = record
	}
	var repairs []Repair
	for _, repair := range r.Repairs {
		// A count over many years is shared by time.
		from, to := ages(repair.Row)
		if kept := min(repair.To, to) - max(repair.From, from); repair.To > repair.From && kept > slack {
			repairs = append(repairs, Repair{
				repair.Row, repair.Count * kept / (repair.To - repair.From), max(repair.From, from), min(repair.To, to),
			})
		} else if repair.To == repair.From && from <= repair.To && repair.To <= to {
			repairs = append(repairs, repair)
		}
	}
	return NewRows(records, r.Repaired, repairs)
}

// Lexis tallies the rows, each weighted by its multiplier if those are given.
func (r *Rows) Lexis(end, perYear float64, multipliers []float64) *Lexis {
	first := end
	for i := range r.Records {
		if r.Records[i].Count > 0 {
			first = min(first, r.Records[i].Installed)
		}
	}
	x := newLexis(first, end, perYear)
	for i, record := range r.Records {
		record.tidy()
		if multipliers != nil {
			record.Count *= multipliers[i]
		}
		x.watch(record.Count, record.Installed, record.Entry, (record.From+record.To)/2)
	}
	for _, e := range r.events {
		x.fail(e.count, r.Records[e.row].Installed, r.stretches[e.stretch].middle())
	}
	x.settle()
	return x
}

// Pooled returns the rows as records of one standard unit, given their multipliers. A unit
// that fails twice as often counts as two at risk. Within the span of its failure it is at
// risk for half the time, which is right to the second order in that span's hazard.
func (r *Rows) Pooled(multipliers []float64) *Sample {
	atRisk, failed := make([]float64, len(r.stretches)), make([]float64, len(r.stretches))
	b := newBuilder(len(r.stretches))
	for i, s := range r.watched {
		if s != unwatched {
			atRisk[s] += r.Records[i].Count * multipliers[i]
		}
	}
	for _, e := range r.events {
		failed[e.stretch] += e.count
		atRisk[e.stretch] += e.count * (multipliers[e.row] - 1) / 2
	}
	for i, s := range r.stretches {
		b.add(Record{Count: failed[i], Entry: s.from, From: s.from, To: s.to, Failed: true})
		if s.from < s.to && atRisk[i] != 0 {
			from, to := b.knot(s.from), b.knot(s.to)
			b.knots[from].flow -= atRisk[i]
			b.knots[to].flow += atRisk[i]
			b.units += max(0, atRisk[i])
			if atRisk[i] > 0 {
				b.oldestWorking = max(b.oldestWorking, s.to)
			}
		}
	}
	// A failed unit of low risk takes some away. Were the rest less than none at any age, a
	// curve could gain without limit by soaring there.
	sample, atRiskNow, kept := b.sample(), 0.0, 0.0
	for i := range sample.knots {
		k := &sample.knots[i]
		atRiskNow -= k.flow
		k.flow, kept = kept-max(0, atRiskNow), max(0, atRiskNow)
	}
	return sample
}

// FailuresByYear returns the failures in each of the held-back years from a calendar time.
func (r *Rows) FailuresByYear(start, perYear float64) (failures [HeldBackYears]float64) {
	for _, e := range r.events {
		if elapsed := r.Records[e.row].Installed + r.stretches[e.stretch].to/perYear - start; elapsed > slack {
			failures[min(int(elapsed-slack), HeldBackYears-1)] += e.count
		}
	}
	return failures
}

// FailuresSince returns the failures after a calendar time. A span that crosses it is shared.
func (r *Rows) FailuresSince(start, perYear float64) (failures float64) {
	for _, e := range r.events {
		if s, age := r.stretches[e.stretch], (start-r.Records[e.row].Installed)*perYear; s.to > age {
			failures += e.count * min(1, (s.to-age)/(s.to-s.from))
		}
	}
	return failures
}

// AreVague reports whether the failures' times are known too loosely to sort them by year.
func (r *Rows) AreVague(perYear float64) bool {
	const mostYears = 1.5
	width := 0.0
	for _, e := range r.events {
		width += e.count * (r.stretches[e.stretch].to - r.stretches[e.stretch].from)
	}
	return width > mostYears*perYear*r.failures
}

// Outside returns the parts of a record before and after some ages, as if it had not been
// watched between them. A part that holds nothing has no Count.
func (r Record) Outside(from, to float64) (before, after Record) {
	t := r
	t.tidy()
	if t.To <= from+slack || t.Entry >= to-slack {
		return Record{}, r
	}
	if t.Entry < min(from, t.From) {
		before = Record{Count: r.Count, Entry: r.Entry, From: min(from, t.From), Installed: r.Installed}
	}
	after = r
	after.Entry = min(to, t.From)
	if t.To <= to+slack {
		after.Count = 0
	}
	return before, after
}

// LastFailure returns the calendar time by which every failure had happened, or 0 if none did.
func (r *Rows) LastFailure(perYear float64) (time float64) {
	for _, e := range r.events {
		time = max(time, r.Records[e.row].Installed+r.stretches[e.stretch].to/perYear)
	}
	return time
}
