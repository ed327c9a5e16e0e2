package workbook

import (
	"fmt"
	"slices"
	"strings"

	"wearout/models"
	"wearout/report/internal/words"
)

// checkLives is what the check sheet needs in order to follow every class's life.
type checkLives struct {
	// formulas holds each kind's once, and parameters the names in any of them.
	formulas, parameters []string
	// steadies is the most guards that any life has.
	steadies           int
	removals, repaired bool
}

func (l *checkLives) add(k *models.AgeCheck) {
	if !slices.Contains(l.formulas, k.Life.Text) {
		l.formulas = append(l.formulas, k.Life.Text)
	}
	for _, p := range k.Life.Parameters {
		if !slices.Contains(l.parameters, p.Name) {
			l.parameters = append(l.parameters, p.Name)
		}
	}
	l.steadies = max(l.steadies, len(k.Life.Steady))
	l.removals, l.repaired = l.removals || k.Removal != nil, l.repaired || k.Repaired
}

// cellName keeps a parameter's name from being taken for a function or a cell.
func cellName(parameter string) string {
	if parameter == "shape" || parameter == "scale" {
		return parameter
	}
	return "life_" + parameter
}

func parameterOf(f *models.Formula, name string) value {
	if f != nil {
		if i := slices.IndexFunc(f.Parameters, func(p models.Parameter) bool { return p.Name == name }); i >= 0 {
			return given(f.Parameters[i].Value)
		}
	}
	return given(0)
}

// inputs has 0 for whatever a class's life does not use.
func (l *checkLives) inputs() []checkInput {
	type class = *models.ClassResult
	inputs := []checkInput{{"Life curve", "", "",
		func(c class) value { return text(words.Family(c.AgeCheck.Life.Family)) }}}
	if len(l.formulas) > 1 {
		inputs = append(inputs, checkInput{"Its place among the formulas", "life_number", "", func(c class) value {
			return count(float64(slices.Index(l.formulas, c.AgeCheck.Life.Text) + 1))
		}})
	}
	for _, name := range l.parameters {
		inputs = append(inputs, checkInput{words.Capital(strings.ReplaceAll(name, "_", " ")), cellName(name),
			parameterFormat, func(c class) value { return parameterOf(&c.AgeCheck.Life, name) }})
	}
	const fromLabel = "Age past which the failure rate does not fall"
	for i := range l.steadies {
		part := func(label, name string, of func(models.Steady) float64) checkInput {
			return checkInput{label, fmt.Sprintf("steady_%s_%d", name, i+1), parameterFormat, func(c class) value {
				if steady := c.AgeCheck.Life.Steady; i < len(steady) {
					return given(of(steady[i]))
				}
				return given(0)
			}}
		}
		inputs = append(inputs,
			part(fromLabel, "from", func(s models.Steady) float64 { return s.From }),
			part("Share unfailed at that age", "share", func(s models.Steady) float64 { return s.Share }),
			part("Failure rate at that age", "rate", func(s models.Steady) float64 { return s.Rate }))
	}
	for _, name := range []string{"shape", "scale"} {
		if l.removals {
			inputs = append(inputs, checkInput{"Weibull " + name + " of the age at removal", "removal_" + name,
				parameterFormat, func(c class) value { return parameterOf(c.AgeCheck.Removal, name) }})
		}
	}
	if l.repaired {
		inputs = append(inputs, checkInput{"Repaired on failure (1 for yes)", "repaired", "", func(c class) value {
			if c.AgeCheck.Repaired {
				return count(1)
			}
			return count(0)
		}})
	}
	return inputs
}

// unfailed is the formula of the chance of outlasting an age.
func (l *checkLives) unfailed(age string) string {
	names := []string{"{t}", age}
	for _, name := range l.parameters {
		names = append(names, "{"+name+"}", cellName(name))
	}
	formula := strings.NewReplacer(names...).Replace(strings.Join(l.formulas, ","))
	if len(l.formulas) > 1 {
		formula = "CHOOSE(life_number," + formula + ")"
	}
	for i := 1; i <= l.steadies; i++ {
		steady := fmt.Sprintf("steady_share_%d*EXP(-steady_rate_%[1]d*(%s-steady_from_%[1]d))", i, age)
		formula = fmt.Sprintf("MIN(%s,IF(AND(steady_from_%d>0,%s>steady_from_%[2]d),%[4]s,1))", formula, i, age, steady)
	}
	return formula
}

// steps returns the columns of the shares still working, failing and removed.
func (l *checkLives) steps() []checkStep {
	const shareFormat = "0.000000"
	working := checkStep{key: "working", heading: "Share still working", formula: l.unfailed("{age}"),
		format: shareFormat, start: new(1.0), of: ofRow(func(r models.AgeCheckRow) float64 { return r.Survival })}
	failing := checkStep{key: "failing", heading: "Share failing in this period", formula: "{working'}-{working}",
		format: shareFormat, of: ofRow(func(r models.AgeCheckRow) float64 { return r.Failing })}
	var removing []checkStep
	if l.removals {
		kept := func(age string) string {
			const share = "IFERROR(EXP(-((%s/removal_scale)^removal_shape)),IF(%[1]s<removal_scale,1,0))"
			return "IF(removal_shape>0," + fmt.Sprintf(share, age) + ",1)"
		}
		removing = []checkStep{{
			key: "removing", heading: "Share removed unfailed", format: shareFormat,
			of:      ofRow(func(r models.AgeCheckRow) float64 { return r.Removing }),
			formula: "IF(removal_shape>0,(" + working.formula + ")*" + kept("{age'}") + "-{working},0)",
		}}
		working.formula, failing.formula = "("+working.formula+")*"+kept("{age}"), failing.formula+"-{removing}"
	}
	if l.repaired {
		working.formula = "IF(repaired=1,1," + working.formula + ")"
		failing.heading = "Failures in this period"
		failing.formula = "IF(repaired=1,({age}/scale)^shape-({age'}/scale)^shape," + failing.formula + ")"
	}
	return slices.Concat([]checkStep{working}, removing, []checkStep{failing})
}

// unplanned is the formula of a period's spending on failures and removals.
func (l *checkLives) unplanned() string {
	return either(l.removals, "({failing}*{net}+{removing}*planned_cost)", "{failing}*{net}")
}
