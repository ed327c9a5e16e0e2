package cell

// Order says whether 01/02/2024 is in February or January. The zero value is
// "not known".
type Order uint8

// The orders.
const (
	DayFirst Order = iota + 1
	MonthFirst
)

// YearLike says how to read a date whose serial looks like a year: 1998 typed
// into a cell formatted for dates shows as 20 June 1905. The zero value is "not
// known".
type YearLike uint8

// The two readings.
const (
	AsYears YearLike = iota + 1
	AsDates
)

// DateStyle is how a column writes its dates. Under the zero value, every cell
// that can be read two ways is an error.
type DateStyle struct {
	Order Order
	// LatestYear ends the hundred years in which two-digit years fall.
	LatestYear int
	YearLike   YearLike
	// Serials lets a bare 36526 be a date. Among years it is a slip of the finger.
	Serials bool
	// Stamp says how numbers too long for a serial are read.
	Stamp Stamp
	// BareYears lets a bare 57 be a year of the century that LatestYear ends.
	BareYears bool
}

// Dates gathers a column's evidence on its DateStyle.
type Dates struct {
	shown      [MonthFirst + 1]int
	open       int
	shortYears [100]bool
	// years, serials and dates count the cells that can only be such.
	years, serials, dates int
	// early is set by a date that makes others of about 1905 believable.
	early bool
	// dateCells counts real date cells; pastTwelfth is set by one late in its month.
	dateCells   int
	pastTwelfth bool
	stamps      stamps
}

// Add counts one cell of the column.
func (d *Dates) Add(c Cell) {
	switch c.Kind {
	case Date:
		if !looksLikeYear(c.Serial()) && c.Serial() != 0 {
			d.dates++
			d.dateCells++
			d.addDay(c.Number)
			d.pastTwelfth = d.pastTwelfth || timeOf(dayOf(c.Number)).Day() > 12
		}
	case Number:
		d.addNumber(c.Number)
	case Text:
		if number, ok := bareNumber(c.Text); ok {
			d.addNumber(number)
		} else if date, ok := parseDate(c.Text); ok {
			d.addText(date)
		}
	}
}

func (d *Dates) addDay(day float64) {
	const start1925 = 9133
	d.early = d.early || day < start1925 && (day < 0 || day > 2)
}

func (d *Dates) addNumber(number float64) {
	switch {
	case isStamp(number):
		d.stamps.add(number)
	case looksLikeYear(number):
		d.years++
	case number > lastYear && number <= lastSerial && number != 9999:
		d.serials++
		d.addDay(number)
	}
}

func (d *Dates) addText(date typedDate) {
	d.dates++
	d.shown[date.shows()]++
	if date.isOpen() {
		d.open++
	}
	if date.shortYear {
		d.shortYears[date.year] = true
	}
}

// Settle returns as much of the style as the column proves. No date in it can
// be later than latestYear.
func (d *Dates) Settle(latestYear int) DateStyle {
	style := DateStyle{Serials: d.serials+d.dates > d.years, Stamp: d.stamps.settle()}
	switch dayFirst, monthFirst := d.shown[DayFirst] > 0, d.shown[MonthFirst] > 0; {
	case dayFirst && !monthFirst:
		style.Order = DayFirst
	case monthFirst && !dayFirst:
		style.Order = MonthFirst
	}
	switch {
	case d.early:
		style.YearLike = AsDates
	case !style.Serials:
		style.YearLike = AsYears
	}
	if d.centuryIsClear(latestYear) {
		style.LatestYear = latestYear
	}
	return style
}

// centuryIsClear reports whether the two-digit years leave a wide gap where the
// century would turn over. Mains laid from '15 to '99 do not.
func (d *Dates) centuryIsClear(latestYear int) bool {
	const gap = 20
	first, last := d.ShortYears(latestYear)
	return last-first <= 100-gap
}

// ShortYears returns the first and the last of the years typed with two digits, in
// the century that ends with latestYear. The last is 0 if there are none.
func (d *Dates) ShortYears(latestYear int) (first, last int) {
	first = latestYear
	for short, seen := range d.shortYears {
		if seen {
			year := fullYear(short, latestYear)
			first, last = min(first, year), max(last, year)
		}
	}
	return first, last
}

// Swapped reports the mark of a file opened under the wrong regional settings:
// the dates that could be read the wrong way round became date cells, with day
// and month exchanged, and the others stayed text.
func (d *Dates) Swapped() bool {
	return d.dateCells >= 3 && !d.pastTwelfth && d.open == 0 && d.shown[DayFirst]+d.shown[MonthFirst] >= 3
}
