package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	v "wearout/reader/internal/vocab"
)

// The ways in which programs write a whole number.
var (
	withZeros   = regexp.MustCompile(`^\d+\.00?$`)
	inThousands = regexp.MustCompile(`^\d{1,3}((,\d{3})+|( \d{3})+|(\.\d{3}){2,})$`)
	inPowers    = regexp.MustCompile(`^\d(\.\d+)?[Ee]\+(0\d|10)$`)
)

// IDKey is equal for ids that differ only in case, in width, in leading zeros or in
// how a number is written, which one program changes and another does not.
func IDKey(id string) string {
	for i := range len(id) {
		if b := id[i]; b == '.' || b == ',' || b == ' ' || b == '+' || b >= utf8.RuneSelf {
			id = plainNumber(norm.NFKC.String(id))
			break
		}
	}
	for len(id) > 1 && id[0] == '0' {
		id = id[1:]
	}
	return strings.ToUpper(id)
}

func plainNumber(id string) string {
	switch {
	case !isDigit(id[0]):
	case withZeros.MatchString(id):
		return id[:strings.Index(id, ".")]
	case inThousands.MatchString(id):
		return separators.Replace(id)
	case inPowers.MatchString(id):
		number, _ := strconv.ParseFloat(id, 64)
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return id
}

var separators = strings.NewReplacer(",", "", " ", "", ".", "")

// overlap is how far a column of a register holds the values of one of a log.
type overlap struct {
	register *Table
	from, to *Column
	// share is of the log's different values. unique is set where they seldom come twice
	// in the register.
	share  float64
	unique bool
}

// The share of a log's ids that shows a column to hold them, and that leaves no doubt. The
// rest are warned of as missing.
const (
	enoughShared = 0.3
	mostShared   = 0.75
)

// measure finds how far a whole column of a register holds samples of some of a log's.
func (t *Table) measure(froms []*Column, register *Table, to *Column) []overlap {
	hits, samples := map[string]int{}, make([][]string, len(froms))
	for i, from := range froms {
		for _, value := range t.sample(from) {
			key := IDKey(value.String())
			hits[key], samples[i] = 0, append(samples[i], key)
		}
	}
	// Two columns that are named as ids need only enough in common.
	named, found := len(froms) == 1 && froms[0].is(v.AssetID) && to.is(v.AssetID), 0
	for row := range register.rows() {
		if named && float64(found) >= enoughShared*float64(len(hits)) {
			break
		}
		key := IDKey(row.Cell(to.Index).String())
		if count, wanted := hits[key]; wanted {
			hits[key]++
			if count == 0 {
				found++
			}
		}
	}
	overlaps := make([]overlap, len(froms))
	for i, from := range froms {
		keys, shared, rows := sortedSet(samples[i]), 0, 0
		for _, key := range keys {
			shared, rows = shared+min(hits[key], 1), rows+hits[key]
		}
		unique := 2*rows <= 3*shared || register.names(v.SiteID) != nil
		overlaps[i] = overlap{register, from, to, float64(shared) / float64(max(len(keys), 1)), unique}
	}
	return overlaps
}

// shareIn returns the share of a column's values that are ids of a register.
func (t *Table) shareIn(from *Column, register *Table) float64 {
	to := register.Column(v.AssetID)
	if register == t || from == nil || to == nil {
		return 0
	}
	return t.measure([]*Column{from}, register, to)[0].share
}

// sharesIDs reports whether a register has a fair share of the table's ids.
func (t *Table) sharesIDs(register *Table) bool {
	return t.shareIn(t.Column(v.AssetID), register) >= enoughShared
}

// idCandidates returns the columns that may hold a table's asset ids.
func (t *Table) idCandidates() []*Column {
	const most = 40
	if id := t.Column(v.AssetID); id != nil && id.named.Rank == v.Mapped && id.named.Field != nil {
		return []*Column{id}
	}
	mustDiffer := t.mayBeRegister() && t.names(v.SiteID) == nil
	candidates := lists.Filter(t.Columns, func(c *Column) bool {
		if c.is(v.AssetID) {
			return true
		}
		name := c.named.Name()
		isOpen := name == "" || name == v.AssetID || name == v.Class && c.named.Rank == v.Vague
		if c.style.ignored || !isOpen || v.IsMeasure(c.Header) {
			return false
		}
		p := t.profile(c)
		isVaried := p.distinct >= min(p.filled, 3) && (!mustDiffer || 4*p.distinct >= 3*p.filled)
		return p.filled > 0 && p.fractions == 0 && isVaried && (!p.isTime() || p.most != 0)
	})
	return candidates[:min(len(candidates), most)]
}

// overlapsWith returns the pairs of columns by which a log could join a register, best first.
func (t *Table) overlapsWith(register *Table) []overlap {
	var found []overlap
	froms := t.idCandidates()
	for _, to := range register.idCandidates() {
		found = append(found, t.measure(froms, register, to)...)
	}
	found = lists.Filter(found, func(o overlap) bool { return o.share >= enoughShared && o.unique })
	slices.SortStableFunc(found, func(a, b overlap) int { return cmp.Compare(b.share, a.share) })
	return found
}

// byChance reports whether an overlap could be that of any small numbers, such as
// those of rows, unless both headers speak for it.
func (t *Table) byChance(o overlap) bool {
	const small = 1e6
	speaks := func(c *Column) bool { return c.named.Name() == v.AssetID || c.is(v.AssetID) || v.SuggestsID(c.Header) }
	p := t.profile(o.from)
	switch {
	case v.IsRowNumber(o.from.Header), v.IsRowNumber(o.to.Header):
		return true
	case !p.mostly(p.figures) || p.most >= small:
		return false
	}
	return !speaks(o.from) || o.register.profile(o.to).numbering && !speaks(o.to)
}

// join finds the columns that hold the ids, where the headers do not say or say wrong.
func (t *Table) join(log *findings.Log, isRegister func(*Table) bool) {
	registers := lists.Filter(t.others, isRegister)
	joined := slices.ContainsFunc(registers, t.sharesIDs)
	for _, register := range registers {
		if joined && register.Has(v.AssetID) {
			continue
		}
		found := slices.DeleteFunc(t.overlapsWith(register), func(o overlap) bool {
			overrules := t.Has(v.AssetID) && register.Has(v.AssetID)
			return t.byChance(o) || joined && !o.from.is(v.AssetID) || overrules && o.share < 2*enoughShared
		})
		// The log's own id is given up only where it is nowhere to be found.
		if own := lists.Filter(found, func(o overlap) bool { return o.from.is(v.AssetID) }); len(own) > 0 {
			found = own
		}
		if len(found) == 0 {
			continue
		}
		best := found[0]
		isCopy := func(o overlap) bool { return t.alike(best.from, o.from) && register.alike(best.to, o.to) }
		if len(found) > 1 && 2*found[1].share > best.share && !isCopy(found[1]) {
			ways := fmt.Sprintf("This log could join %s by %s, or by %s.", register.Sheet.Place(""), best, found[1])
			log.Stop(t.Place(), ways, "Name the columns that hold the asset ids, as in "+best.options()+".")
			log.Ask(t.whichJoin(found))
		}
		say := log.Warn
		if best.share >= mostShared && (best.from.is(v.AssetID) || best.to.is(v.AssetID)) {
			say = log.Note
		}
		say("%s was joined to %s by %s, where %s of the ids that were tried are found. "+
			"If that is wrong, name the ids with --column.",
			t.Sheet.Place(""), register.Sheet.Place(""), best, findings.Share(best.share, 1))
		t.takeForID(best.from)
		register.takeForID(best.to)
		joined = true
	}
}

// matchSites finds the columns of sites in a log and its register, where a header leaves them in doubt.
func (t *Table) matchSites() {
	for _, register := range lists.Filter(t.others, (*Table).mayBeRegister) {
		for _, own := range t.Columns {
			matches := func(c *Column) bool { return t.areSites(own, register, c) }
			if theirs := register.firstColumn(matches); theirs != nil {
				register.takeForSite(theirs)
				t.takeForSite(own)
				break
			}
		}
	}
}

// areSites reports whether a column of a log and one of its register both hold sites. A mere
// "Site" does so where the ids alone would join the wrong units; elsewhere it may be a factor.
func (t *Table) areSites(own *Column, register *Table, theirs *Column) bool {
	isBare := func(c *Column) bool { return c.Unknown() && c.isHeaded("site") }
	ownNamed, theirsNamed := own.is(v.SiteID), theirs.is(v.SiteID)
	if ownNamed && !register.Has(v.SiteID) && theirs.Unknown() || theirsNamed && !t.Has(v.SiteID) && own.Unknown() {
		if sites := t.distinct(own); len(sites) > 1 && slices.Equal(sites, register.distinct(theirs)) {
			return true
		}
	}
	inDoubt := isBare(own) && (isBare(theirs) || theirsNamed) || ownNamed && isBare(theirs)
	if !inDoubt {
		return false
	}
	logged, listed := t.distinct(own), register.distinct(theirs)
	if len(logged) > fewCodes || len(listed) > fewCodes {
		return false
	}
	shared := len(lists.Filter(logged, func(site string) bool {
		return register.holds(theirs, func(value cell.Cell) bool { return strings.EqualFold(value.String(), site) })
	}))
	logsOthers := shared < len(logged) && t.Has(v.EventID, v.WorkType)
	return shared > 0 && (logsOthers || len(listed) > 1 && register.hasRepeatedIDs())
}

func (t *Table) takeForSite(c *Column) {
	if !c.is(v.SiteID) {
		c.named = v.Match{Field: v.Field(v.SiteID), Rank: v.Vague}
		t.classify()
	}
}

func (o overlap) String() string {
	return "its " + o.from.quoted() + " and the register's " + o.to.quoted()
}

func (o overlap) options() string {
	options := []string{o.from.option(v.AssetID), o.to.option(v.AssetID)}
	return strings.Join(slices.Compact(options), " ")
}

// JoinAdvice returns the options that would join a log to a register, if the values suggest any.
func (t *Table) JoinAdvice() string {
	if o, found := t.likelyJoin(); found {
		return o.options()
	}
	return ""
}

func (t *Table) likelyJoin() (overlap, bool) {
	for _, register := range lists.Filter(t.others, (*Table).mayBeRegister) {
		for _, o := range t.overlapsWith(register) {
			isNamed := o.from.is(v.AssetID) || o.to.is(v.AssetID) && !t.profile(o.from).numbering
			if isNamed && !v.IsRowNumber(o.from.Header) {
				return o, true
			}
		}
	}
	return overlap{}, false
}

func (t *Table) takeForID(c *Column) {
	if c.is(v.AssetID) {
		return
	}
	if old := t.Column(v.AssetID); old != nil {
		old.style.spare = true
	}
	c.named = v.Match{Field: v.Field(v.AssetID), Rank: v.Canonical}
	t.classify()
}
