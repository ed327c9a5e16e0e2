package workbook

import (
	"math"
	"slices"

	"wearout/models"
	"wearout/report/internal/words"
)

const (
	costFormat      = "[=0]0;[<10]#,##0.0000;#,##0.00"
	lifeFormat      = "#,##0.0000"
	parameterFormat = "General"
)

// checkInput is looked up for the chosen class. The formulas call it by name.
type checkInput struct {
	label, name, format string
	of                  func(*models.ClassResult) value
}

// The inputs of the classes' lives go between these.
var firstInputs = []checkInput{
	{"The program's best fixed age", "", "",
		func(c *models.ClassResult) value { return orWord(bestFixedAge(c), count, words.Never) }},
	{"Measure of cost", "", "",
		func(c *models.ClassResult) value { return text(words.Basis(decidingBasis(c), c.Period)) }},
	{"Period", "", "", func(c *models.ClassResult) value { return text(words.Unit(c.Period)) }},
}

var lastInputs = []checkInput{
	{"Failure cost", "failure_cost", costFormat,
		func(c *models.ClassResult) value { return given(c.Costs().FailureCost) }},
	{"Planned cost", "planned_cost", costFormat,
		func(c *models.ClassResult) value { return given(c.Costs().PlannedCost) }},
	{"Discount factor for one period", "discount_factor", "0.000000",
		func(c *models.ClassResult) value { return given(c.AgeCheck.DiscountFactor) }},
	{"Share of last-period failures costed as failures", "failure_first", "0%",
		func(c *models.ClassResult) value { return given(c.AgeCheck.FailureFirst) }},
	{"Periods of warranty", "warranty", "", func(c *models.ClassResult) value { return given(c.AgeCheck.Warranty) }},
	{"Purchase price", "purchase_price", costFormat,
		func(c *models.ClassResult) value { return given(c.AgeCheck.Price) }},
	{"Salvage for each period of life left", "salvage", costFormat,
		func(c *models.ClassResult) value { return given(c.AgeCheck.Salvage) }},
	{"Mean life (stored; it affects only salvage)", "mean_life", lifeFormat,
		func(c *models.ClassResult) value { return given(meanLife(c)) }},
	{"Ages shown", "ages_shown", "", func(c *models.ClassResult) value { return count(float64(len(c.AgeCheck.Rows))) }},
	{"They are enough to show the best age, if any", "", "",
		func(c *models.ClassResult) value { return text(either(c.AgeCheck.Complete, "Yes", "No")) }},
	{"First age on the chart", "first_charted", "",
		func(c *models.ClassResult) value { return count(firstCharted(c)) }},
}

// meanLife is the mean time in service, if no rule ends it.
func meanLife(c *models.ClassResult) float64 {
	first := c.AgeCheck.Rows[0]
	return first.LifeLeft + first.Rate.Length
}

func decidingBasis(c *models.ClassResult) models.Basis {
	if isDiscounted(c) {
		return models.NPV
	}
	return models.Rate
}

func bestFixedAge(c *models.ClassResult) *float64 {
	i := slices.IndexFunc(c.Policies, func(p models.Policy) bool {
		return (p.ID == models.Age || p.ID == models.RepairAge) && p.Priority == models.Stated &&
			p.Basis == decidingBasis(c)
	})
	if i < 0 {
		return nil
	}
	return c.Policies[i].Age
}

// firstCharted passes over the young ages, whose cost would flatten the rest.
func firstCharted(c *models.ClassResult) float64 {
	ages := float64(len(c.AgeCheck.Rows))
	if best := bestFixedAge(c); best != nil {
		ages = min(ages, *best)
	}
	return max(1, math.Floor(ages/3))
}

// checkStep is one column of the working.
type checkStep struct {
	key, heading string
	// formula refers to other steps as check.resolve describes.
	formula, format string
	// start is the value at age 0, where there is one.
	start              *float64
	discounted, result bool
	// of gives the cached value at an age.
	of func(*models.AgeCheck, int) float64
}

func ofRow(part func(models.AgeCheckRow) float64) func(*models.AgeCheck, int) float64 {
	return func(k *models.AgeCheck, n int) float64 { return part(k.Rows[n-1]) }
}

func checkSteps(discounted bool, lives *checkLives) []checkStep {
	type row = models.AgeCheckRow
	// ending is what falls due at the replacement age itself.
	const ending = "planned_cost*{working}-salvage*{left}-(1-failure_first)*{failing}*({net}-planned_cost)"
	steps := []checkStep{
		{key: "age", heading: "Replace after age", formula: "{age'}+1", start: new(0.0), result: true,
			of: func(_ *models.AgeCheck, n int) float64 { return float64(n) }},
	}
	steps = append(steps, lives.steps()...)
	steps = append(steps, []checkStep{
		{
			key: "net", heading: "Failure cost less warranty rebate", format: costFormat,
			of:      ofRow(func(r row) float64 { return r.FailureCost }),
			formula: "failure_cost-IF({age}<=warranty,purchase_price*(1-({age}-1)/warranty),0)",
		},
		{key: "length", heading: "Mean length of a cycle", formula: "{length'}+{working'}", format: lifeFormat,
			start: new(0.0), of: ofRow(func(r row) float64 { return r.Rate.Length })},
		{key: "left", heading: "Mean life given up", formula: "mean_life-{length}", format: lifeFormat,
			of: ofRow(func(r row) float64 { return r.LifeLeft })},
		{key: "spend", heading: "Mean cost of failures", formula: "{spend'}+" + lives.unplanned(), format: costFormat,
			start: new(0.0), of: ofRow(func(r row) float64 { return r.Rate.FailureSpend })},
		{key: "cycle", heading: "Mean cost of a cycle", formula: "{spend}+" + ending, format: costFormat,
			of: ofRow(func(r row) float64 { return r.Rate.CycleCost })},
		{key: "rate", heading: "Cost for each period", formula: "{cycle}/{length}", format: costFormat, result: true,
			of: rebuilt(models.Rate)},
		{key: "programRate", heading: "The same, by the program", formula: "INDEX(program_rate,class_number,{age})",
			format: costFormat, of: ofRow(func(r row) float64 { return r.Rate.Cost })},
	}...)
	gap := "ABS({rate}-{programRate})/MAX(ABS({programRate}),1E-300)"
	if discounted {
		for _, step := range []checkStep{
			{key: "presentLength", heading: "Discounted length of a cycle", format: lifeFormat, start: new(0.0),
				formula: "{presentLength'}+discount_factor^({age}-1)*{working'}",
				of:      ofRow(func(r row) float64 { return r.NPV.Length })},
			{key: "presentSpend", heading: "Discounted cost of failures", format: costFormat, start: new(0.0),
				formula: "{presentSpend'}+discount_factor^{age}*" + lives.unplanned(),
				of:      ofRow(func(r row) float64 { return r.NPV.FailureSpend })},
			{key: "presentCycle", heading: "Discounted cost of a cycle", format: costFormat,
				formula: "{presentSpend}+discount_factor^{age}*(" + ending + ")",
				of:      ofRow(func(r row) float64 { return r.NPV.CycleCost })},
			{key: "npv", heading: "Present cost of all cycles", format: costFormat, result: true,
				formula: "{presentCycle}/((1-discount_factor)*{presentLength})", of: rebuilt(models.NPV)},
			{key: "programNPV", heading: "The same, by the program", formula: "INDEX(program_npv,class_number,{age})",
				format: costFormat, of: ofRow(func(r row) float64 { return r.NPV.Cost })},
		} {
			step.discounted = true
			steps = append(steps, step)
		}
		gap = "MAX(" + gap + ",IF(discount_factor=1,0,ABS({npv}-{programNPV})/MAX(ABS({programNPV}),1E-300)))"
	}
	return append(steps, checkStep{key: "difference", heading: "Relative difference", formula: gap, format: "0.00E+00",
		of: difference})
}

func sumsOn(basis models.Basis, row models.AgeCheckRow) models.AgeCheckSums {
	if basis == models.NPV {
		return row.NPV
	}
	return row.Rate
}

// rebuilt gives what the last formula of a basis makes of the working. It is only
// a cached value: the spreadsheet finds its own.
func rebuilt(basis models.Basis) func(*models.AgeCheck, int) float64 {
	return func(k *models.AgeCheck, n int) float64 {
		sums := sumsOn(basis, k.Rows[n-1])
		if basis == models.NPV {
			return sums.CycleCost / ((1 - k.DiscountFactor) * sums.Length)
		}
		return sums.CycleCost / sums.Length
	}
}

func decidingCost(c *models.ClassResult, n int) float64 {
	return rebuilt(decidingBasis(c))(c.AgeCheck, n)
}

func difference(k *models.AgeCheck, n int) float64 {
	on := func(basis models.Basis) float64 {
		program := sumsOn(basis, k.Rows[n-1]).Cost
		return math.Abs(rebuilt(basis)(k, n)-program) / max(math.Abs(program), 1e-300)
	}
	if k.DiscountFactor < 1 {
		return max(on(models.Rate), on(models.NPV))
	}
	return on(models.Rate)
}
