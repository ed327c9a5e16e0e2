package settings

import (
	"fmt"
	"strings"

	"wearout/internal/fields"
	"wearout/models"
)

// Marked is a cost that has its currency with it.
type Marked struct {
	Name, Currency string
	Place          models.Place
}

func (b *Book) markedCosts() (marked []Marked) {
	for _, e := range b.entries {
		if e.Field.Kind == fields.Money && e.given() && e.Unit.Currency != "" && (e.applied || !e.remembered()) {
			marked = append(marked, Marked{e.Name(), e.Unit.Currency, e.place})
		}
	}
	for _, row := range b.yearlyBudgets() {
		if row.Unit.Currency != "" {
			marked = append(marked, Marked{row.Name(), row.Unit.Currency, row.place})
		}
	}
	return marked
}

// settleCurrency takes the currency typed with the costs, which must be one.
func (b *Book) settleCurrency(study *models.Study, marked []Marked) {
	if len(marked) == 0 {
		return
	}
	first := marked[0]
	for _, m := range marked[1:] {
		switch {
		case !sameCurrency(first.Currency, m.Currency):
			b.log.Stop(m.Place, fmt.Sprintf("The %s is in %s, but the %s (%s) is in %s.", m.Name, m.Currency,
				first.Name, first.Place, first.Currency),
				"Give every cost in one currency: wearout converts none.")
			return
		case currencySigns[first.Currency] == "" && currencySigns[m.Currency] != "":
			first = m // a code says more than a sign
		}
	}
	switch {
	case study.Currency == "":
		study.Currency = first.Currency
	case !sameCurrency(study.Currency, first.Currency):
		b.log.Note("The costs are marked %s (%s) and are shown as %s, as the currency setting asks. "+
			"They were not converted.", first.Currency, first.Place, study.Currency)
	}
}

var currencySigns = map[string]string{
	"USD": "$", "CAD": "$", "AUD": "$", "NZD": "$", "SGD": "$", "HKD": "$", "MXN": "$", "DOLLARS": "$",
	"EUR": "€", "EURO": "€", "EUROS": "€", "GBP": "£", "JPY": "¥", "CNY": "¥", "INR": "₹", "KRW": "₩",
	"BRL": "R$", "ZAR": "R", "PLN": "ZŁ", "SEK": "KR", "NOK": "KR", "DKK": "KR", "CHF": "FR",
}

// sameCurrency reports whether two signs or codes can mean one currency.
func sameCurrency(a, b string) bool {
	a, b = strings.TrimSuffix(strings.ToUpper(a), "."), strings.TrimSuffix(strings.ToUpper(b), ".")
	means := func(code, sign string) bool {
		return currencySigns[code] == sign || sign == "$" && strings.HasSuffix(code, "$") ||
			currencySigns[code] == "$" && sign == code[:2]+"$"
	}
	return a == b || means(a, b) || means(b, a) || currencySigns[a] == "€" && currencySigns[b] == "€"
}
