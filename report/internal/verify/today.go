package verify

import (
	"context"
	"math"
	"slices"

	"wearout/models"
	"wearout/report/internal/words"
)

// compareWithToday notes where the present method would advise otherwise on the same records.
// That is no fault in the memo: a better search finds better answers.
func (v *verifier) compareWithToday(ctx context.Context) error {
	study := *v.Study
	// These name units, whose ids a memo does not keep.
	study.Previous, study.Decisions = nil, nil
	today, err := models.Solve(ctx, &study, nil)
	if err != nil {
		return err
	}
	const shown = 5
	var moved []string
	for i := range today.Classes {
		then, now := &v.Results.Classes[i], &today.Classes[i]
		name, isAlike := words.Name(then.Name), adviseAlike(then, now)
		if isAlike && saveAlike(then, now) {
			continue
		}
		moved = append(moved, name)
		switch money := words.NewCurrency(v.Results.Currency).Amount; {
		case len(moved) > shown:
		case isAlike:
			v.note("%s: today's method gives the same advice, but a saving of %s for each unit, not %s.",
				name, money(now.Advice().InForce.PerUnit.Saving), money(then.Advice().InForce.PerUnit.Saving))
		default:
			v.note("%s: today's method would advise differently. The memo has %s, and today's is %s.",
				name, quote(words.Decision(then)), quote(words.Decision(now)))
		}
	}
	if len(moved) > shown {
		v.note("Today's method also differs for %s.", words.Some(moved[shown:], shown))
	}
	return nil
}

// adviseAlike compares the rules in force, and not their wording.
func adviseAlike(a, b *models.ClassResult) bool {
	return slices.EqualFunc(rulesInForce(a), rulesInForce(b), words.SameRule)
}

func rulesInForce(c *models.ClassResult) (rules []models.Rule) {
	switch advice := c.Advice(); {
	case advice.InForce == nil:
	case advice.ByGroup:
		for _, g := range c.Groups {
			rules = append(rules, g.Recommendation.InForce().Rule)
		}
	default:
		rules = append(rules, advice.InForce.Rule)
	}
	return rules
}

func saveAlike(a, b *models.ClassResult) bool {
	const worthSaying = 0.1
	then, now := a.Advice().InForce, b.Advice().InForce
	return then == nil || math.Abs(then.PerUnit.Saving-now.PerUnit.Saving) <= worthSaying*math.Abs(then.PerUnit.Saving)
}
