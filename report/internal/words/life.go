package words

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
)

var familyNames = map[models.Family]string{
	models.LogLogistic: "Log-logistic", models.WeibullPlusRandom: "Weibull plus random",
	models.Mixture: "Two populations", models.ByCause: "One for each cause",
}

// Family names a kind of life distribution.
func Family(f models.Family) string {
	return cmp.Or(familyNames[f], Capital(strings.ReplaceAll(string(f), "-", " ")))
}

// Parameters lists those of a life, with an early part's first.
func Parameters(life *models.LifeInUse) (parameters []models.Parameter) {
	order := []string{"share", "early_shape", "early_scale", "shape", "scale", "median", "sigma", "rate", "growth"}
	// A cause's are numbered, and go by their number.
	cause := func(name string) string { return strings.TrimLeft(name, "abcdefghijklmnopqrstuvwxyz_") }
	for _, name := range slices.SortedFunc(maps.Keys(life.Parameters), func(a, b string) int {
		return cmp.Or(cmp.Compare(cause(a), cause(b)), slices.Index(order, a)-slices.Index(order, b), cmp.Compare(b, a))
	}) {
		spaced := strings.ReplaceAll(name, "_", " ")
		parameters = append(parameters, models.Parameter{Name: spaced, Value: life.Parameters[name]})
	}
	return parameters
}

// IsAge reports whether a parameter is one.
func IsAge(parameter string) bool {
	return strings.Contains(parameter, "scale") || parameter == "median"
}

// ParameterList writes them to so many figures: "shape 3.2 and scale 40".
func ParameterList(life *models.LifeInUse, figures int) string {
	write := func(p models.Parameter) string { return p.Name + " " + Figures(p.Value, figures) }
	return List(lists.Map(Parameters(life), write))
}

// IsStated reports whether a class's life was given in full.
func IsStated(c *models.ClassResult) bool { return c.Life != nil && c.Life.Source == models.Known }

// IsInferred reports whether the ages of a class's units, and so its fleet's figures, are.
func IsInferred(c *models.ClassResult) bool {
	return slices.ContainsFunc(c.Findings, func(f models.Finding) bool { return f.Code == "ages-inferred" })
}

// IsPlain reports whether the life in use is the one curve that Life describes.
func IsPlain(c *models.ClassResult) bool {
	return c.Life != nil && c.InUse().Family == c.Life.Family && c.InUse().LogLikelihood == nil
}

// Effect names the units that a factor compares: "coastal, against inland".
func Effect(f models.Factor) string {
	switch {
	case f.PerDoubling:
		return "each doubling"
	case f.Level == "":
		return "each 1 more"
	case f.Against == "":
		return Name(f.Level) + ", against the mean"
	}
	return Name(f.Level) + ", against " + Name(f.Against)
}

// Times writes a multiplier, with enough figures to tell it from 1.
func Times(multiplier float64) string {
	figures := estimateFigures
	for figures < 8 && multiplier != 1 && Figures(multiplier, figures-1) == "1" {
		figures++
	}
	return Figures(multiplier, figures)
}

// BestAges is the range of the ages at which a class's groups are to be replaced.
func BestAges(groups []models.Group) models.Interval {
	ages := groups[0].BestAges
	ages[1] = groups[len(groups)-1].BestAges[1]
	return ages
}

// HasOneRule reports whether a group's units share a rule, and do not each have their own age.
func HasOneRule(g models.Group) bool {
	return g.Recommendation.NoChange || sameAge(g.BestAges[0], g.BestAges[1])
}

// Length writes one given in metres: "85 m", "1.25 km".
func Length(metres float64) string {
	if metres < 999.5 {
		return Expected(metres) + " m"
	}
	return Number(metres/1000) + " km"
}

var lifeFormulas = map[models.Family]string{
	models.Lognormal:         "1 − Φ(log(n / median) / sigma)",
	models.LogLogistic:       "1 / (1 + (n / median)^shape)",
	models.Gamma:             "Γ(shape, n / scale) / Γ(shape)",
	models.Gompertz:          "exp(−rate × (exp(growth × n) − 1) / growth)",
	models.WeibullPlusRandom: "the Weibull's × exp(−rate × n)",
	models.Bathtub:           "the early Weibull's × the other's",
	models.Mixture:           "share × the early Weibull's + (1 − share) × the other's",
	models.ByCause:           "the product of the causes' Weibulls",
	models.NegativeBinomial:  "(1 − p)^n × (1 + n p)",
}

// LifeFormula is a family's chance of outliving n periods, to follow the Weibull's.
func LifeFormula(family models.Family) string { return lifeFormulas[family] }

// Believable is the longest estimated age that is worth printing: the first power
// of ten that is ten times the oldest age observed. Any longer is an artefact of
// the fitted curve.
func Believable(c *models.ClassResult) float64 {
	if c.InUse() == nil || IsStated(c) || c.Observed.OldestAge <= 0 {
		return math.Inf(1)
	}
	return math.Pow(10, math.Ceil(math.Log10(10*c.Observed.OldestAge)))
}

// Projected reports whether the typical life is far past the ages observed.
func Projected(c *models.ClassResult) bool {
	return !IsStated(c) && !c.IsRepaired() && c.InUse().Median > 2*c.Observed.OldestAge
}
