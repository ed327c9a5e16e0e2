package records

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grades"
	"wearout/reader/internal/settings"
	"wearout/reader/internal/vocab"
)

func (d *sideRecords) main() *series {
	if len(d.inspected.readings) > 0 {
		return &d.inspected
	}
	return &d.latest
}

// scaleOf settles a class's grades, and those that its settings name. It reports false if it has none.
func (s *Set) scaleOf(c *class, main *series) (grades.Scale, bool) {
	scale, stated := s.statedScale(c, main)
	if !stated {
		scale = s.inferredScale(main)
		if len(scale.Names()) == 0 {
			c.warn("grades-not-read", `The values under %s were not used: they are not 2 to %d grades, nor a score. `+
				`If they are, list them under "grades".`, findings.Quote(main.column.Header), grades.Most)
			return scale, false
		}
	}
	if !scale.Sure {
		s.doubtOrder(c, main, scale)
	}
	if poor := c.frame.PoorFrom; poor.Text != "" {
		if cut := grades.Parse(poor.Text).Number; scale.IsScore() && !math.IsNaN(cut) {
			scale, c.Settings.PoorFrom = scale.WithCut(cut)
		} else {
			c.Settings.PoorFrom = s.gradeNamed(c, scale, vocab.PoorFrom, poor)
		}
	} else if s.lacksFailures() {
		s.askWhatIsPoor(c, main, scale)
	}
	c.Settings.RefurbishedTo = s.gradeNamed(c, scale, vocab.RefurbishedTo, c.frame.RefurbishedTo)
	if !stated && scale.Sure {
		c.note("The grades under %s were taken to run, from best to worst: %s.", findings.Quote(main.column.Header),
			strings.Join(scale.Names(), ", "))
	}
	return scale, true
}

func (s *Set) statedScale(c *class, main *series) (grades.Scale, bool) {
	typed := c.frame.Grades
	if typed.Text == "" {
		return grades.Scale{}, false
	}
	scale, err := grades.Stated(typed.Text, &main.tally)
	switch {
	case err != nil:
		s.log.StopOnce(typed.Place, fmt.Sprintf(`%s for "grades" %s.`, findings.Quote(typed.Text), err),
			`List them best first, as in "Good, Fair, Poor" or "5 to 1". For a score, list two or more cuts.`)
	case scale.Share(&main.tally) < 0.5:
		s.misfit(c, vocab.Grades, typed, "The readings have "+findings.List(scale.Misfits(&main.tally), "and")+".")
	default:
		return scale, true
	}
	return scale, false
}

// gradeNamed returns the name of the grade that a setting means, or nothing.
func (s *Set) gradeNamed(c *class, scale grades.Scale, name string, typed settings.Typed) string {
	if typed.Text == "" {
		return ""
	}
	if grade, has := scale.Grade(grades.Parse(typed.Text)); has {
		return scale.Names()[grade]
	}
	if !slices.Contains(scale.Names(), typed.Text) {
		s.misfit(c, name, typed, "Its grades are "+findings.List(scale.Names(), "and")+".")
		return ""
	}
	return typed.Text
}

// misfit speaks up about a setting that does not suit a class's grades. That stops the run, unless
// it may be meant for another class.
func (s *Set) misfit(c *class, name string, typed settings.Typed, detail string) {
	found := fmt.Sprintf("%s for %s does not suit the class %s. %s", findings.Quote(typed.Text), findings.Quote(name),
		findings.Quote(c.Name), detail)
	if typed.OfFolder || typed.Shared && len(s.graded()) > 1 {
		c.warn("grade-setting-unused", "%s It was not used: give the class its own.", found)
		return
	}
	s.log.StopOnce(typed.Place, found, "Correct it, or leave it out.")
}

func (s *Set) graded() []*class {
	return lists.Filter(s.classes, func(c *class) bool { return len(c.side.main().readings) > 0 })
}

// checkUngraded warns of the settings for grades in a study that has none.
func (s *Set) checkUngraded(c *class) {
	for _, typed := range []settings.Typed{c.frame.Grades, c.frame.PoorFrom, c.frame.RefurbishedTo} {
		if typed.Text != "" && !typed.OfFolder && (!typed.Shared || len(s.graded()) == 0) {
			s.log.Warn(`%s: %s was not used, since no dated grades were found. `+
				`They need the columns "condition" and "inspection date".`, typed.Place, findings.Quote(typed.Text))
		}
	}
}

// inferredScale returns the grades that a class's readings show. One with too few to show them all,
// or their order, takes those of all the classes in its column.
func (s *Set) inferredScale(main *series) grades.Scale {
	const few, nearlyAll = 500, 0.95
	own := grades.Infer(&main.tally)
	if own.Sure && len(main.readings) >= few {
		return own
	}
	if main.pooled == nil {
		var tallies []*grades.Tally
		pooled := new(grades.Scale)
		for _, c := range s.graded() {
			if other := c.side.main(); other.column == main.column {
				tallies, other.pooled = append(tallies, &other.tally), pooled
			}
		}
		*pooled = grades.Infer(grades.Pool(tallies))
	}
	isAlike := main.pooled.IsScore() == own.IsScore() || len(main.readings) < few/10
	if isAlike && main.pooled.Share(&main.tally) >= nearlyAll && (main.pooled.Sure || !own.Sure) {
		return *main.pooled
	}
	return own
}

// answer returns the choice that gives a setting to the classes which are graded in one column.
func (s *Set) answer(main *series, text, name, value string) findings.Choice {
	graded := s.graded()
	sharing := lists.Filter(graded, func(c *class) bool { return c.side.main().column == main.column })
	if len(sharing) == len(graded) {
		return findings.Sets(text, name, value)
	}
	return findings.Sets(text, name, value, namesOf(sharing)...)
}

// doubtOrder asks which grade is best. Failures would show a wrong order to be of no use; without them nothing would.
func (s *Set) doubtOrder(c *class, main *series, scale grades.Scale) {
	place, header := main.table.HeaderPlace(main.column), findings.Quote(main.column.Header)
	q := findings.Question{
		Topic: findings.AboutCode, Place: place, Decline: findings.NotKnown,
		Text: "In what order do the grades under " + header + " run, from best to worst?",
	}
	for _, order := range []grades.Scale{scale, scale.Reversed()} {
		q.Choices = append(q.Choices, s.answer(main, strings.Join(order.Names(), ", "), vocab.Grades, order.String()))
	}
	found := "The readings do not show which of the grades under " + header + " is best."
	remedy := `List them best first, as in --set "grades=` + scale.String() + `".`
	if s.lacksFailures() {
		s.log.StopOnce(place, found, remedy)
		s.log.Ask(q)
		return
	}
	c.warn("grade-order-unsure", "%s They were taken to run from %s to %s. %s", found, scale.Names()[0],
		scale.Names()[len(scale.Names())-1], remedy)
	s.log.Doubt(q)
}

// askWhatIsPoor asks where a long scale stops being acceptable. With no failures that is all that the plan goes by.
func (s *Set) askWhatIsPoor(c *class, main *series, scale grades.Scale) {
	const short = 3
	names := scale.Names()
	if len(names) <= short && !scale.IsScore() {
		return
	}
	c.warn("poor-assumed", `Only the worst grade, %s, was taken for poor. `+
		`If others are not acceptable, set "poor from".`, names[len(names)-1])
	q := findings.Question{
		Topic: findings.AboutCode, Place: main.table.HeaderPlace(main.column), Decline: findings.NotKnown,
		Text: "Which units are in poor condition, by " + findings.Quote(main.column.Header) + "?",
	}
	for _, limit := range scale.Limits(&main.tally) {
		text := fmt.Sprintf("%s (%s of the readings)", limit.Words, findings.Share(limit.Share, 1))
		q.Choices = append(q.Choices, s.answer(main, text, vocab.PoorFrom, limit.Setting))
	}
	s.log.Doubt(q)
}
