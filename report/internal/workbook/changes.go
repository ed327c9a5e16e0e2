package workbook

import (
	"strings"

	"wearout/models"
	"wearout/report/internal/words"
)

func (w *writer) changes() page {
	p := page{name: "Changes", title: "What changed since the earlier run", rows: func(*table) {}}
	changes := w.Changes
	if changes == nil {
		return p
	}
	p.intro = "Compared with " + words.Name(changes.File.Name) + `. "Data" is the failure records or a stated life; "costs" is every other setting.`
	p.rows = func(t *table) {
		for _, change := range changes.Classes {
			changeRows(t, change)
		}
		for _, name := range changes.Added {
			putChange(t, name, "Class", word("absent"), word("present"), value{}, "New in this run.")
		}
		for _, name := range changes.Removed {
			putChange(t, name, "Class", word("present"), word("absent"), value{}, "No longer in the files.")
		}
	}
	return p
}

func putChange(t *table, class, what string, before, now, forecast value, comment string) {
	if before == (value{}) && now == (value{}) {
		return
	}
	t.put("Class", text(class))
	t.put("What", text(what))
	t.put("Before", before)
	t.put("Now", now)
	t.put("Forecast", forecast)
	t.put("Comment", text(comment).within(60))
	t.end()
}

var movers = map[models.Cause]string{
	models.MovedByData:  "The data moved it.",
	models.MovedByCosts: "The costs moved it.",
	models.MovedByBoth:  "The data and the costs both moved it.",
}

// cause says what moved a recommendation.
func cause(change models.ClassChange) string {
	alone := func(what string, rule *models.Rule) string {
		if rule == nil || change.MovedBy != models.MovedByBoth {
			return ""
		}
		return "On the new " + what + " alone: replace " + words.When(*rule, change.After.Period) + "."
	}
	return sentences(movers[change.MovedBy], alone("data", change.ByDataAlone), alone("costs", change.ByCostsAlone),
		either(change.ChangedFields != nil, "Settings changed: "+strings.Join(change.ChangedFields, ", ")+".", ""))
}

func changeRows(t *table, change models.ClassChange) {
	compare := func(what string, of func(models.Standing) value, comment string) {
		putChange(t, change.Name, what, of(change.Before), of(change.After), value{}, comment)
	}
	compare("Recommendation", func(s models.Standing) value {
		decision := words.ShortDecision(&models.ClassResult{Period: s.Period, Recommendation: s.Recommendation})
		return word(decision).inIf(change.MovedBy != "", strong)
	}, cause(change))
	for _, g := range change.Groups {
		rule := func(r *models.Rule, p models.Period) value {
			if r == nil {
				return word("absent")
			}
			return word(words.ShortRule(*r, p))
		}
		putChange(t, change.Name, "Group: "+g.Name, rule(g.Before, change.Before.Period), rule(g.After, change.After.Period), value{}, "")
	}
	if change.Before.Life == nil && change.After.Life == nil && change.NewFailures == 0 {
		return
	}
	compare("Records to", func(s models.Standing) value { return day(s.AsOf) }, "")
	var unchanged string
	if now, then := change.ForecastFailures, change.ForecastIfUnchanged; now != nil && then != nil && words.Expected(*now) != words.Expected(*then) {
		unchanged = "The forecast assumes that the plan was followed. With no change of practice it was " + words.Expected(*then) + "."
	}
	putChange(t, change.Name, "New failures", value{}, count(change.NewFailures).inIf(change.Surprising, alert), optional(change.ForecastFailures, expected),
		sentences(either(change.Surprising, "Too far from the forecast to be chance.", ""), unchanged))

	ofLife := func(what string, of func(*models.Life, models.Period) value) {
		compare(what, func(s models.Standing) value {
			if s.Recommendation == nil || s.Life == nil || s.Life.Family != models.Weibull {
				return value{}
			}
			return of(s.Life, s.Period)
		}, "")
	}
	ofLife("Shape", func(l *models.Life, _ models.Period) value { return estimate(l.Shape) })
	ofLife("Scale", func(l *models.Life, p models.Period) value { return span(l.Scale, p) })
	ofLife("Average life", func(l *models.Life, p models.Period) value { return span(l.Mean, p) })
	compare("Cost for each unit", func(s models.Standing) value {
		if s.Recommendation == nil {
			return value{}
		}
		return money(s.Recommendation.InForce().PerUnit.Cost).with("a " + words.CostUnit(s.Period))
	}, "")
}
