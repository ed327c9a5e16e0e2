package models

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"wearout/internal/lists"
	"wearout/internal/maybe"
)

// These worlds are synthetic fleets whose true life and best rule are known. They share
// no code with the product: a life is its chance of coming through each whole year.

var worldFleets = flag.Int("world-fleets", 0, "measure each world on this many fleets, and print the figures")

const (
	worldEnd, worldTop = 2026, 500
	neverAge           = worldTop
)

type survival []float64

func survivalOf(chance func(t float64) float64) survival {
	s := survival{1}
	for t := 1.0; t <= worldTop; t++ {
		s = append(s, max(chance(t), 1e-250))
	}
	return s
}

func weibullSurvival(shape, scale float64) survival {
	return survivalOf(func(t float64) float64 { return math.Exp(-math.Pow(t/scale, shape)) })
}

func lognormalSurvival(median, sigma float64) survival {
	return survivalOf(func(t float64) float64 { return math.Erfc(math.Log(t/median)/sigma/math.Sqrt2) / 2 })
}

func (s survival) and(other survival) survival {
	return survivalOf(func(t float64) float64 { return s[int(t)] * other[int(t)] })
}

func (s survival) mixed(share float64, other survival) survival {
	return survivalOf(func(t float64) float64 { return share*s[int(t)] + (1-share)*other[int(t)] })
}

// draw returns the year of service of a failure.
func (s survival) draw(random *rand.Rand) int {
	u := random.Float64()
	return max(1, slices.IndexFunc(append(s[:worldTop:worldTop], 0), func(share float64) bool { return share <= u }))
}

func (s survival) risk(age int) float64 { return 1 - s[age+1]/s[age] }

// place is some of a world's units. A replacement stays in its place.
type place struct {
	name        string
	share       float64
	life        survival
	failureCost float64
}

// world has a planned cost of 1.
type world struct {
	places []place
	// Units are installed evenly over span years, until so many have failed.
	span, failures int
	// Failures before the year start are lost with their units, and nobody says so.
	start int
	// Those installed from vintage[0] to vintage[1] have the life other.
	vintage [2]int
	other   survival
	// outside is the part of the life that is put down to storms.
	outside survival
	// found is the share of next year's failures that an inspection takes out.
	found float64
	// storm multiplies the risk in one year in five.
	storm float64
	// gale is the share of all units, of any age, that fail in the last year.
	gale float64
	// columns adds three that mean nothing, or one written in hindsight.
	decoys, hindsight bool
	currentAge        int
}

func oneLife(life survival, failureCost float64) []place { return []place{{"", 1, life, failureCost}} }

func (w *world) costAt(p place, age int) float64 {
	s, length := p.life, 0.0
	for _, share := range s[:age] {
		length += share
	}
	caught := w.found * (s[1] - s[age])
	return (1 + (p.failureCost-1)*(1-s[age]-caught)) / (length - caught)
}

func (w *world) bestAt(p place) int {
	best := neverAge
	for age := 1; age <= 150; age++ {
		if w.costAt(p, age) < w.costAt(p, best) {
			best = age
		}
	}
	return best
}

func (w *world) cost(ageAt func(place) int) (cost float64) {
	for _, p := range w.places {
		cost += p.share * w.costAt(p, ageAt(p))
	}
	return cost
}

// worldFleet is a class, with what only the world knows of it.
type worldFleet struct {
	Class
	// risks is each unit's chance of failing next year, and placeOf its place by id.
	risks   []float64
	placeOf map[string]string
}

func (w *world) fleet(seed uint64) *worldFleet {
	random := rand.New(rand.NewPCG(seed, 77))
	f := &worldFleet{placeOf: map[string]string{}, Class: Class{
		Name: fmt.Sprint("Fleet ", seed), AsOf: Date{worldEnd - 1, time.December, 31}, Register: &Register{},
		Settings: Settings{FailureCost: &w.places[0].failureCost, PlannedCost: new(1.0), DiscountRate: new(0.0)},
	}}
	if w.currentAge > 0 {
		f.Settings.CurrentAge = new(float64(w.currentAge))
	}
	if w.outside != nil {
		f.Causes = []string{"storm", "wear"}
	}
	where := Attribute{Header: "environment", Role: FixedAtInstall, Levels: []string{""}}
	stake := Attribute{Header: "failure cost", Role: OwnFailureCost, Numbers: []float64{0}}
	for _, p := range w.places {
		where.Levels, stake.Numbers = append(where.Levels, p.name), append(stake.Numbers, p.failureCost)
	}
	var storms []int
	for year := worldEnd - w.span; year < worldEnd; year++ {
		if w.storm > 0 && random.IntN(5) == 0 {
			storms = append(storms, year)
		}
	}
	for failures := 0; failures < w.failures; {
		p, u := 0, random.Float64()
		for ; p < len(w.places)-1 && u >= w.places[p].share; p++ {
			u -= w.places[p].share
		}
		asset, risk := w.unit(random, w.places[p].life, storms)
		if asset.Failed && int(asset.Installed+asset.From) < w.start {
			continue
		}
		if asset.ID = fmt.Sprint("U", len(f.risks)); asset.Failed {
			failures++
		}
		f.add(asset)
		f.risks, f.placeOf[asset.ID] = append(f.risks, risk), w.places[p].name
		where.Codes, stake.Codes = append(where.Codes, int32(p+1)), append(stake.Codes, int32(p+1))
	}
	slices.SortFunc(f.Fleet, func(a, b AgeGroup) int { return int(a.Age - b.Age) })
	switch last := w.places[len(w.places)-1]; {
	case last.failureCost != w.places[0].failureCost:
		f.Register.Attributes = []Attribute{stake}
	case len(w.places) > 1:
		f.Register.Attributes = []Attribute{where}
	}
	w.addColumns(random, f)
	return f
}

func (w *world) unit(random *rand.Rand, life survival, storms []int) (a Asset, risk float64) {
	age := 1 + random.IntN(w.span)
	installed := worldEnd - age
	if w.vintage[0] <= installed && installed <= w.vintage[1] {
		life = w.other
	}
	end := life.draw(random)
	for n := 1; n < min(end, age+1); n++ {
		if slices.Contains(storms, installed+n-1) && random.Float64() < (w.storm-1)*life.risk(n-1) {
			end = n
		}
	}
	if w.gale > 0 && end > age && random.Float64() < w.gale {
		end = age
	}
	a.Record = Record{Count: 1, Installed: float64(installed), From: float64(min(end-1, age))}
	switch {
	case 1 < end && end <= age+1 && random.Float64() < w.found:
		a.Removed = true
	case end <= age:
		a.Failed, a.To = true, float64(end)
		if w.outside != nil {
			if a.Cause = 2; random.Float64() < math.Log(1-w.outside.risk(end-1))/math.Log(1-life.risk(end-1)) {
				a.Cause = 1
			}
		}
	default:
		a.InService, a.Age, risk = true, a.From, (1-w.found)*life.risk(age)/(1-w.found*life.risk(age))
	}
	return a, risk
}

func (f *worldFleet) add(a Asset) {
	f.Register.Assets, f.Records = append(f.Register.Assets, a), append(f.Records, a.Record)
	if !a.InService {
		return
	}
	i := slices.IndexFunc(f.Fleet, func(g AgeGroup) bool { return g.Age == a.Age })
	if i < 0 {
		i, f.Fleet = len(f.Fleet), append(f.Fleet, AgeGroup{Age: a.Age})
	}
	f.Fleet[i].Count, f.Fleet[i].Units = f.Fleet[i].Count+1, append(f.Fleet[i].Units, Unit{a.ID, 1})
}

func (w *world) addColumns(random *rand.Rand, f *worldFleet) {
	column := func(header string, role Role, code func(Asset) int) {
		a := Attribute{Header: header, Role: role, Levels: []string{"", "1", "2", "3", "4"}, Numbers: []float64{0, 1, 2, 3, 4}}
		for _, asset := range f.Register.Assets {
			a.Codes = append(a.Codes, int32(code(asset)))
		}
		f.Register.Attributes = append(f.Register.Attributes, a)
	}
	for _, header := range []string{"maker", "region", "voltage"} {
		if w.decoys {
			column(header, FixedAtInstall, func(Asset) int { return 1 + random.IntN(4) })
		}
	}
	if w.hindsight {
		column("condition", Descriptive, func(a Asset) int {
			if a.Failed {
				return 3 + random.IntN(2)
			}
			return 1 + random.IntN(3)
		})
	}
}

// outcome is how the advice fared on one fleet.
type outcome struct {
	*ClassResult
	fleet *worldFleet
	// regret is its true cost over the best rule's, less 1, and saving its true one.
	regret, saving float64
	// forecast is next year's failures under current practice, over the true figure.
	forecast float64
}

func (w *world) play(t testing.TB, fleets int) []outcome {
	t.Helper()
	outcomes, study := make([]outcome, fleets), Study{}
	for i := range outcomes {
		outcomes[i].fleet = w.fleet(uint64(i))
		study.Classes = append(study.Classes, outcomes[i].fleet.Class)
	}
	results := solveForPlan(t, study)
	current := either(w.currentAge > 0, w.currentAge, neverAge)
	for i := range outcomes {
		o := &outcomes[i]
		o.ClassResult = &results.Classes[i]
		o.regret = w.cost(o.ageAt)/w.cost(w.bestAt) - 1
		// The saving is that of the places now in service.
		for _, p := range w.places {
			saved := w.costAt(p, current) - w.costAt(p, o.ageAt(p))
			for _, asset := range o.fleet.Register.Assets {
				o.saving += either(asset.InService && o.fleet.placeOf[asset.ID] == p.name, saved/o.Observed.InService, 0)
			}
		}
		for _, risk := range o.fleet.risks {
			o.forecast += risk
		}
		o.forecast = o.Plan.Current[0].Failures / o.forecast
	}
	return outcomes
}

// ageAt returns the age advised for a new unit in a place.
func (o *outcome) ageAt(p place) int {
	advice := o.Advice()
	rule := o.Plan.Rule
	for unit := range o.Units() {
		if advice.ByGroup && o.fleet.placeOf[unit.ID] == p.name {
			rule = o.Groups[slices.IndexFunc(o.Groups, func(g Group) bool { return g.Name == unit.Group })].Recommendation.InForce().Rule
			break
		}
	}
	return int(min(maybe.Or(rule.Age, neverAge), neverAge))
}

func either[T any](condition bool, ifSo, ifNot T) T {
	if condition {
		return ifSo
	}
	return ifNot
}

func quantile(outcomes []outcome, share float64, of func(outcome) float64) float64 {
	values := lists.Map(outcomes, of)
	slices.Sort(values)
	return values[int(share*float64(len(values)-1)+0.5)]
}

func shareOf(outcomes []outcome, holds func(outcome) bool) float64 {
	return float64(len(slices.DeleteFunc(slices.Clone(outcomes), func(o outcome) bool { return !holds(o) }))) / float64(len(outcomes))
}
