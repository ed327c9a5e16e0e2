package workbook

import (
	"cmp"
	"slices"
	"strings"

	"wearout/models"
	"wearout/report/internal/words"
)

func (w *writer) changes() page {
	changes := w.Changes
	compared := "Compared with " + words.Name(changes.File.Name) + `. ` +
		`"Data" is the failure records or a stated life; "costs" is every other setting.`
	return page{
		name: "Changes", title: "What changed since the earlier run",
		intro: sentences(sentences(changes.Warnings...), compared, sentences(changes.Notes...)),
		rows: func(t *table) {
			for _, change := range changes.Classes {
				changeRows(t, change)
				progressRows(t, change)
			}
			for _, name := range changes.Added {
				putChange(t, name, "Class", word("absent"), word("present"), value{}, "New in this run.")
			}
			for _, name := range changes.Removed {
				putChange(t, name, "Class", word("present"), word("absent"), value{}, "No longer in the files.")
			}
		},
	}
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
		c := models.ClassResult{Period: s.Period, Recommendation: s.Recommendation, Verdict: s.Verdict}
		return word(words.ShortDecision(&c)).inIf(change.MovedBy != "", strong)
	}, cause(change))
	for _, g := range change.Groups {
		rule := func(r *models.Rule, p models.Period) value {
			return orWord(r, func(r models.Rule) value { return word(words.ShortRule(r, p)) }, "absent")
		}
		before, now := rule(g.Before, change.Before.Period), rule(g.After, change.After.Period)
		putChange(t, change.Name, "Group: "+g.Name, before, now, value{}, "")
	}
	if change.Before.Life == nil && change.After.Life == nil && change.NewFailures == 0 {
		return
	}
	compare("Records to", func(s models.Standing) value { return day(s.AsOf) }, "")
	var unchanged string
	if now, then := change.ForecastFailures, change.ForecastIfUnchanged; now != nil && then != nil &&
		words.Expected(*now) != words.Expected(*then) {
		unchanged = "The forecast assumes that the plan was followed. " +
			"With no change of practice it was " + words.Expected(*then) + "."
	}
	if change.NewFailures < 0 {
		vanished := count(-change.NewFailures).in(alert)
		putChange(t, change.Name, "Failures that have vanished", value{}, vanished, value{}, "")
	} else {
		putChange(t, change.Name, "New failures", value{}, count(change.NewFailures).inIf(change.Surprising, alert),
			optional(change.ForecastFailures, expected),
			sentences(either(change.Surprising, "Too far from the forecast to be chance.", ""), unchanged))
	}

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

func progressRows(t *table, change models.ClassChange) {
	p := change.Progress
	if p == nil {
		return
	}
	row := func(what string, now, forecast value, comment string) {
		putChange(t, change.Name, what, value{}, now, forecast, comment)
	}
	row("Units done", count(p.Done), count(p.Scheduled), "The forecast is the units scheduled for the months now past.")
	row("Units failed while waiting", count(p.Failed), value{}, "")
	row("Units slipped", count(p.Slipped).inIf(p.Slipped > 0, alert), value{}, "")
	row("Units moved", count(p.Moved).inIf(p.Moved > 0, alert), value{}, "")
	row("Units newly due", count(p.NewlyDue), value{}, "")
	anyOf := func(what string, units float64, tone tone, comment string) {
		if units > 0 {
			row(what, count(units).in(tone), value{}, comment)
		}
	}
	anyOf("Units vanished", p.Vanished, alert, "They are missing from the records, and are not counted as done.")
	anyOf("Units deferred by decision", p.Deferred, normal, "")
	anyOf("Units no longer due", p.NoLongerDue, normal, "")
	anyOf("Units done off the list", p.OffList, normal, "")
	if p.OffList > 0 {
		row("Spent off the list", money(p.OffListCost), value{}, "")
	}
	const basis = "At the costs given, not from the accounts."
	row("Spent on planned work", money(p.DoneCost), money(p.ScheduledCost), basis)
	if change.ForecastFailures != nil {
		row("Spent on failures", money(p.FailureCost), money(p.ForecastFailureCost), "")
	}
}

var troubles = []models.Fate{models.Moved, models.Slipped, models.Vanished}

func (w *writer) progress() page {
	return page{
		name: "Progress", title: "What became of the last work list",
		intro: "A unit is done if it is recorded as taken out, or is in service as new, with no new failure. " +
			"One that is merely missing has vanished. It has slipped if its month is past, " +
			"and has moved if it was set for one of the next three months and no longer is. " +
			"The Changes sheet has the totals.",
		rows: func(t *table) {
			for _, change := range w.Changes.Classes {
				for _, unit := range cmp.Or(change.Progress, &models.Progress{}).Units {
					t.put("Class", text(change.Name))
					t.put("Asset id", text(unit.ID))
					t.put("Units", count(unit.Count))
					t.put("Outcome", text(words.Fate(unit.Fate)).inIf(slices.Contains(troubles, unit.Fate), alert))
					t.put("Was scheduled", monthOf(unit.Was, 0))
					t.put("Now scheduled", monthOf(unit.Now, 0))
					t.put("Because", text(unit.Reason))
					t.end()
				}
			}
		},
	}
}
