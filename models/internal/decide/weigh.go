package decide

import (
	"math"

	"wearout/internal/maybe"
	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
	"wearout/models/internal/life"
)

// costlyMisfit is the extra cost that puts the advice in doubt. It is wider than the
// near-optimal band because the rates observed are noisy.
const costlyMisfit = 0.05

// Rival is another life fitted to the same records.
type Rival struct {
	life.Curve
	// Plausible is set where it fits about as well as the life in use, or better.
	Plausible bool
}

// Judgement is how the rule in force would fare under another life.
type Judgement struct {
	// Best is what that life would recommend; nil if it gives no decision.
	Best *Rule
	// Regret is the share by which the rule in force would cost more than Best.
	Regret  float64
	Matters bool
	// Forgone is the share by which Best would cost more than the calculated rule, under
	// the life in use.
	Forgone float64
}

// weigh sets the flags that govern how firmly the advice is worded, and says where it
// outruns the records.
func (v *Decision) weigh(d decider, class *Class) {
	rec, period := v.Recommendation, class.Settings.Period
	rec.WearOutUncertain = class.Life.WearOutUncertain
	if rec.ID != RunToFailure {
		rec.Extrapolated = max(maybe.Or(rec.Age, 0), maybe.Or(rec.From, -1)+1) > class.OldestAge
		rec.Remote = class.IsRemote(rec.Rule)
		rec.NoChange = rec.NoChange || rec.Remote
	}
	if class.changes(rec) && !class.Incautious && v.Uncertainty.isTooGreat(rec.Current, class.Life.HasPrior) {
		rec.NoChange, rec.TooUncertain = true, true
		v.Gravest.Add(finding.TooUncertain(rec.advice(period), *v.Uncertainty.ChanceBetter))
	}
	// A failed test alone is no reason for doubt: with enough failures it rejects
	// lives that lead to the same age.
	if class.Observed != nil {
		v.weighMisfit(class)
	}

	v.Findings.AddIf(rec.WearOutUncertain && rec.ID == RunToFailure, finding.WearOutOpen())
	v.Findings.AddIf(rec.WearOutUncertain && rec.ID != RunToFailure && !class.Life.HasPrior, finding.WearOutUnproven())
	v.Findings.AddIf(rec.Remote, finding.RemoteAge(class.OldestAge, period))
	v.Findings.AddIf(rec.Extrapolated && !rec.Remote && !rec.TooUncertain && !rec.PoorFit &&
		class.changes(rec), finding.Extrapolation(class.OldestAge, period))
	v.Findings.AddIf(v.Simulation != nil && !v.Simulation.Agrees, finding.SimulationDisagrees())
	v.judgeRivals(d, class)
}

// weighMisfit warns where the rates observed would advise otherwise. It withholds the change
// only if they do not favour that over current practice.
func (v *Decision) weighMisfit(class *Class) {
	rec, model := v.Recommendation, class.Settings.Model(class.Observed)
	j := v.judgeUnder(class, class.Observed, model, costlyMisfit)
	if !j.Matters {
		return
	}
	v.Gravest.Add(finding.PoorFit(j.Best.advice(class.Settings.Period), rec.NoChange, j.Regret))
	isFavoured := !rec.NoChange && displaces(model.Cost(rec.Engine()), model.Cost(rec.Current.Engine()))
	rec.PoorFit = class.Incautious || !isFavoured
	rec.NoChange = rec.NoChange || rec.PoorFit && !class.Incautious
}

// isTooGreat reports whether the expected gain of a change is too small beside its
// expected loss. The best-fitting rule always looks better than it is, and most of all
// beside an age already in use, which is seldom far wrong. The odds asked there are those
// of a chance of about 85%, and against running to failure of about 60%. Higher odds lose
// more where practice is wrong than they save where it is right. A prior has already
// made that allowance, so with one any expected gain on running to failure will do.
func (u *Uncertainty) isTooGreat(current Rule, hasPrior bool) bool {
	const againstAnAge, againstFailure = 12, 2
	odds := float64(againstFailure)
	if current.Age != nil {
		odds = againstAnAge
	} else if hasPrior {
		odds = 1
	}
	return u != nil && u.gain < odds*u.loss
}

func (v *Decision) judgeRivals(d decider, class *Class) {
	rec, raised := v.Recommendation, false
	var model, rough *discrete.Model
	for _, rival := range class.Rivals {
		switch {
		case life.AreSame(rival.Curve, d.life):
			model = d.model
		case rival.Family() == class.Life.Family():
			model = class.Settings.Model(rival.Curve)
		default:
			// Three figures are enough, where they cannot contradict the recommendation.
			rough = class.Settings.RoughModel(rival.Curve, rough)
			model = rough
		}
		j := v.judgeUnder(class, rival.Curve, model, nearOptimal)
		if j.Best != nil {
			j.Forgone = max(0, shareOf(d.model.Cost(j.Best.Engine())-rec.Cost, rec.Cost))
		}
		v.Judgements = append(v.Judgements, j)
		_, steady := rival.Curve.(life.Geometric)
		isOther := rival.Plausible && rival.Family() != class.Life.Family()
		// One is enough to raise the doubt, and that about wear-out has been raised.
		if isOther && j.Matters && !raised && !rec.TooUncertain && (!rec.PoorFit || class.Incautious) &&
			(!steady || !rec.WearOutUncertain) {
			raised = true
			v.Findings.Add(finding.RivalDiffers(rival.Family().Name, j.Best.advice(class.Settings.Period), rec.NoChange,
				j.Regret))
		}
	}
}

func (v *Decision) judgeUnder(class *Class, other life.Life, model *discrete.Model, tolerated float64) Judgement {
	d, rec := deciderOf(other, class.Settings, model), v.Recommendation
	if d.salvagePaysForNew() {
		return Judgement{}
	}
	chosen, _ := d.decide()
	j := Judgement{
		Best:   new(chosen.rule()),
		Regret: max(0, shareOf(d.model.Cost(rec.InForce().Engine())-chosen.Cost, chosen.Cost)),
	}
	// Other lives are held to the test that made the fitted one Remote.
	equallyRemote := rec.Remote && class.outOfReach(*j.Best)
	j.Matters = j.Regret > tolerated && !equallyRemote
	return j
}

// IsRemote reports whether a rule rests on unproven wear-out and would change nothing yet.
func (c *Class) IsRemote(rule Rule) bool {
	return c.Life.WearOutUncertain && c.Settings.CurrentAge == nil && c.Settings.HasCalendar && c.outOfReach(rule)
}

// IsFarOff reports whether units that now run to failure would act at an age so far beyond
// the records that it means nothing. A group that hardly fails can have one.
func (c *Class) IsFarOff(rule Rule) bool {
	const timesOldest = 5
	return c.Settings.CurrentAge == nil && max(maybe.Or(rule.Age, 0), maybe.Or(rule.From, 0)) > timesOldest*c.OldestAge
}

// outOfReach reports whether no unit will be old enough for a rule within the horizon.
func (c *Class) outOfReach(rule Rule) bool {
	first := maybe.Or(rule.Age, math.Inf(1))
	if rule.From != nil {
		first = *rule.From + 1
	}
	return first > c.OldestAge+c.Settings.Horizon*c.Settings.PerYear
}
