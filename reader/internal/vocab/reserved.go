package vocab

import (
	"cmp"
	"strings"

	"wearout/internal/fields"
	"wearout/models"
)

// Reserved returns the further column, or the choice with an everyday name, that a label
// may mean. The caller must see that it is in the right company.
func Reserved(label string) Match {
	if len(label) > longestLabel {
		return Match{}
	}
	name, _ := cutRemark(label)
	words := Words(name)
	if match := lengthIn(label); match.Field != nil {
		return match
	}
	if match := reserve().find(words); match.Field != nil && match.Name() != Length {
		return match
	}
	if gradeHeader.MatchString(Squash(name)) {
		return Match{Field: Field(Condition), Rank: Foreign}
	}
	if isAmong(words, causeWords, FailureWords, causeQualifiers) && hasAny(words, causeWords) {
		return Match{Field: Field(Cause), Rank: Foreign}
	}
	return Match{}
}

var (
	causeWords      = strings.Fields("cause causes ursache causa")
	causeQualifiers = strings.Fields(`apparent probable likely primary main root leak outage incident code text
		description desc category type group`)
)

// Everyday returns the setting with an everyday name that a label may mean, unless the
// user has said what it means.
func (v *Vocabulary) Everyday(label string) Match {
	if _, mapped := v.mapped[mappingKey(label)]; !mapped {
		if match := Reserved(label); match.IsSetting() {
			return match
		}
	}
	return Match{}
}

var choiceWords = map[string]string{
	"years": "year", "yearly": "year", "annual": "year", "yr": "year", "yrs": "year",
	"months": "month", "monthly": "month", "weeks": "week", "weekly": "week", "days": "day", "daily": "day",
	"ceiling": "limit", "cap": "limit", "spendall": "spend", "spenditall": "spend", "short": "brief",
	"cycles": "cycle", "hour": "cycle", "hours": "cycle", "operation": "cycle", "operations": "cycle",
	"miles": "cycle", "km": "cycle",
	"dmy": "day first", "ddmmyyyy": "day first", "daymonthyear": "day first", "daymonth": "day first",
	"mdy": "month first", "mmddyyyy": "month first", "monthdayyear": "month first", "monthday": "month first",
	"dot": "point", "fullstop": "point", ".": "point", ",": "comma",
	"leaveout": "omit", "skip": "omit", "ignore": "omit", "exclude": "omit",
	"usletter": "letter", "automatic": "auto", "off": "none", "no": "none", "weibullrandom": "weibull-plus-random",
	"replaced": "replace", "renewed": "renew", "repaired": "repair", "mend": "repair", "mended": "repair",
}

// Choice returns that of a field's choices which text stands for, or nothing.
func Choice(field *fields.Field, text string) string {
	typed := cmp.Or(Squash(text), text)
	for _, choice := range field.Choices {
		if typed == Squash(choice) || choiceWords[typed] == choice {
			return choice
		}
	}
	return ""
}

// RulingOf returns the decision that a word stands for, or nothing.
func RulingOf(text string) models.Ruling {
	switch Squash(text) {
	case "do", "replace", "renew", "commit", "committed":
		return models.RuledDo
	case "defer", "deferred", "postpone", "postponed", "delay":
		return models.RuledDefer
	case "keep", "leave", "retain":
		return models.RuledKeep
	case "done", "complete", "completed", "replaced", "renewed":
		return models.RuledDone
	}
	return ""
}
