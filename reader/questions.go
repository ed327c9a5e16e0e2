package reader

import (
	"cmp"
	"slices"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/settings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

type (
	// Question is something about the input that a person can settle.
	Question = findings.Question
	// Choice is one answer to a Question.
	Choice = findings.Choice
)

// Round returns the next questions to put, given those already put. Their answers can raise or
// settle others, so the files must be read again before the next round.
func (in *Input) Round(asked []Question) []Question {
	// Whoever has been spared the costs is not troubled for a discount rate.
	settling := slices.ContainsFunc(asked, func(q Question) bool {
		return q.Topic == findings.AboutCost || q.Topic == findings.AboutRepairs
	})
	open := slices.DeleteFunc(slices.Clone(in.questions), func(q Question) bool {
		return slices.ContainsFunc(asked, q.Repeats) || q.Topic == findings.AboutDiscount && !settling
	})
	if len(open) == 0 {
		return nil
	}
	topic := slices.MinFunc(open, func(a, b Question) int { return cmp.Compare(a.Topic, b.Topic) }).Topic
	round := slices.DeleteFunc(open, func(q Question) bool { return q.Topic != topic })
	if topic == findings.AboutColumn {
		return round[:1]
	}
	return round
}

// Raises reports whether a question is open. If it has been answered, the answer has not taken.
func (in *Input) Raises(q Question) bool { return slices.ContainsFunc(in.questions, q.Repeats) }

// questions returns what is worth asking now. Nobody is asked for costs, or to confirm a
// reading, while something else would stop the run all the same.
func (r *reading) questions() []Question {
	isWantOfCosts := func(p findings.Problem) bool { return p == r.wantOfCosts }
	faults := slices.DeleteFunc(slices.Clone(r.log.Problems), isWantOfCosts)
	if len(faults) == 0 {
		return r.log.Doubts
	}
	r.askToSkip(faults)
	return r.log.Questions
}

// askToSkip offers to go on without a few bad rows. Many are likelier to be misread than mistyped.
func (r *reading) askToSkip(faults []findings.Problem) {
	const shown = 3
	bad := r.badRows()
	if float64(bad) > troublingShare*float64(r.study.RowsRead) ||
		slices.ContainsFunc(faults, func(p findings.Problem) bool { return !p.Skippable }) {
		return
	}
	q := Question{
		Topic:   findings.AboutBadRows,
		Text:    findings.SomeWere(bad, r.study.RowsRead, "row") + " faulty. Go on without them?",
		Choices: []Choice{{Text: "Yes, this once, and list them in the results", SkipBadRows: true}},
		Decline: "No, list them so that I can mend them",
	}
	for _, fault := range faults[:min(len(faults), shown)] {
		q.Details = append(q.Details, fault.Place.String()+": "+fault.Found)
	}
	r.log.Ask(q)
}

// askAboutTables asks for what would make records of the tables that fit no form.
func (r *reading) askAboutTables() {
	for _, t := range r.strange[:min(len(r.strange), mostStrange)] {
		r.log.Ask(t.Nearest().Questions...)
	}
}

// askForCosts asks for the costs that the classes with records lack.
func (r *reading) askForCosts(book *settings.Book, classes []models.Class) {
	failure := namesWhere(classes, func(c models.Class) bool { return !hasFailureCost(c) })
	byUnit := namesWhere(classes, func(c models.Class) bool {
		return !hasPlannedCost(c) && !hasOwn(c, models.OwnLength) && !lacksLengths(c)
	})
	byLength := namesWhere(classes, func(c models.Class) bool {
		return !hasPlannedCost(c) && hasOwn(c, models.OwnLength)
	})
	if slices.ContainsFunc(classes, lacksLengths) {
		for _, t := range r.tables {
			if t.ListsEachUnit() {
				r.log.Doubt(t.WhichLength())
			}
		}
	}
	// For all classes, a price by the unit and one by length would be added together.
	mixed := byUnit != nil && byLength != nil || book.RemembersForAll(vocab.CostPerMetre)
	ask := func(name string, per vocab.Measure, classes []string, text, help string) {
		if classes == nil {
			return
		}
		r.askForLabel(book, name)
		r.log.Doubt(Question{
			Topic: findings.AboutCost, Text: text, Details: []string{help},
			Parse: book.Parser(name, per), Classes: classes, ByClass: mixed && name != vocab.FailureCost,
		})
	}
	help := vocab.Field(vocab.FailureCost).Help
	if slices.ContainsFunc(classes, isRepaired) {
		help = "The whole cost of one failure and its repair, with the emergency work and the outage."
	}
	ask(vocab.FailureCost, vocab.Measure{}, failure, "What does a failure cost?", help)
	ask(vocab.PlannedCost, vocab.Measure{}, byUnit, "What does a planned replacement cost?",
		vocab.Field(vocab.PlannedCost).Help)
	if byLength != nil {
		per := r.askForMeasure(classes)
		ask(vocab.CostPerMetre, per, byLength, "What does a planned replacement cost per "+per.One+"?",
			"The whole cost of replacing one "+per.One+" at a planned time.")
	}
}

func isRepaired(c models.Class) bool { return c.Settings.OnFailure == "repair" }

// askForLabel offers the labels that have a figure and name no setting, since a cost that is
// typed twice will one day be changed in the wrong place.
func (r *reading) askForLabel(book *settings.Book, name string) {
	const most = 12
	q := Question{Text: "Is one of these figures in your files the " + name + "?", Decline: findings.NoneOfThese}
	for _, label := range book.Unread[:min(len(book.Unread), most)] {
		q.Choices = append(q.Choices, findings.Means(findings.Quote(label), label, name))
	}
	r.log.Doubt(q)
}

// askForMeasure asks what lengths without a unit are in, and returns the measure in which to price them.
func (r *reading) askForMeasure(classes []models.Class) vocab.Measure {
	per := vocab.Metre
	for _, t := range r.tables {
		if !t.ListsEachUnit() {
			continue
		}
		for _, f := range t.Further() {
			read := slices.ContainsFunc(classes, func(c models.Class) bool {
				lengths := settings.Own(&c, models.OwnLength)
				return lengths != nil && lengths.Header == f.Header
			})
			switch measure := f.Meaning.Unit.Length.One; {
			case !read:
			case measure == "" && f.Measures == nil && !r.isMappedByStudy(f.Header):
				r.log.Doubt(whichMeasure(t, f.Column))
			case slices.Contains([]string{"foot", "yard", "mile"}, measure):
				per = vocab.MeasureOf("foot")
			}
		}
	}
	return per
}

// isMappedByStudy reports a header of which no answer could say more, since answers give way.
func (r *reading) isMappedByStudy(header string) bool {
	return slices.ContainsFunc(r.mappings, func(m mapping) bool {
		return !m.remembered && vocab.SameHeader(m.theirs, header)
	})
}

func whichMeasure(t *table.Table, lengths *table.Column) Question {
	q := Question{
		Place: t.HeaderPlace(lengths), Text: "What are the lengths under " + findings.Quote(lengths.Header) + " in?",
		Details: []string{"For example: " + t.Examples(lengths)}, Decline: findings.NotKnown,
	}
	for _, unit := range []string{"m", "ft", "km", "miles"} {
		q.Choices = append(q.Choices,
			findings.Means("In "+vocab.MeasureOf(unit).Many, lengths.Header, vocab.Length+" ("+unit+")"))
	}
	return q
}

// askForDiscount offers a rate where units are repaired, since their replacement can wait for decades.
func (r *reading) askForDiscount(book *settings.Book) {
	lacksRate := func(c models.Class) bool {
		return isRepaired(c) && c.Period != models.Cycle && !book.Gives(c.Name, vocab.DiscountRate)
	}
	if slices.ContainsFunc(r.study.Classes, lacksRate) {
		r.log.Doubt(whatRate(book))
	}
}

func whatRate(book *settings.Book) Question {
	return Question{
		Topic: findings.AboutDiscount, Text: "At what yearly rate do you discount future costs?", Decline: "none",
		Details: []string{"For example: 4%. At 0, money spent in fifty years counts like money spent today."},
		Parse:   book.Parser(vocab.DiscountRate, vocab.Measure{}),
	}
}

// AfterSolving returns the questions that only the results show to matter, less those already put.
func (in *Input) AfterSolving(results *models.Results, asked []Question) (round []Question) {
	if slices.ContainsFunc(results.Classes, restsOnRate) && !in.gives(vocab.DiscountRate) {
		round = append(round, whatRate(&settings.Book{}))
	}
	plan := results.Plan
	if plan != nil && plan.Budget != nil && plan.Budget.MostlyUnspent && !in.gives(vocab.BudgetUse) {
		round = append(round, Question{
			Topic: findings.AboutCost, Text: "Is the budget a ceiling, or money to be spent?", Default: 1,
			Details: []string{"The work that pays for itself leaves most of it unspent."},
			Choices: []Choice{
				findings.Sets("A ceiling: do only the work that pays", vocab.BudgetUse, "limit"),
				findings.Sets("To be spent: put it all where it does most good", vocab.BudgetUse, "spend"),
			},
		})
	}
	return slices.DeleteFunc(round, func(q Question) bool { return slices.ContainsFunc(asked, q.Repeats) })
}

// gives reports whether every class has a setting, be it only "none".
func (in *Input) gives(name string) bool {
	return !slices.ContainsFunc(in.Study.Classes, func(c models.Class) bool {
		return !slices.ContainsFunc(c.Inputs, func(input models.Input) bool { return input.Field == name })
	})
}

func restsOnRate(c models.ClassResult) bool {
	return slices.ContainsFunc(c.Findings, func(f models.Finding) bool {
		return f.Code == "loses-at-default-rate" || f.Code == "renewals-undiscounted"
	})
}
