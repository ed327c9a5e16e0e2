package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"wearout/models"
)

// watch is a unit as the likelihood sees it: its failures between two ages, and its factors.
type watch struct {
	entry, end        float64
	failures, factors []float64
}

// powerLaw is a Weibull failure rate. A zero is a figure that is not known.
type powerLaw struct {
	shape, scale, logLikelihood float64
	logMultipliers              []float64
}

// maximise fits a power law by Newton's method on numerical slopes, which shares
// nothing with the program's. One likelihood serves a unit that ends at its failure and one that is repaired.
func maximise(t *testing.T, units []watch) powerLaw {
	t.Helper()
	loss := func(x []float64) (sum float64) {
		shape, scale := math.Exp(x[0]), math.Exp(x[1])
		for _, u := range units {
			risk := 0.0
			for i, value := range u.factors {
				risk += x[2+i] * value
			}
			sum += math.Exp(risk) * (math.Pow(u.end/scale, shape) - math.Pow(u.entry/scale, shape))
			for _, age := range u.failures {
				sum -= risk + math.Log(shape/scale) + (shape-1)*math.Log(age/scale)
			}
		}
		return sum
	}
	x := append([]float64{0, math.Log(units[0].end)}, make([]float64, len(units[0].factors))...)
	for damping, round := 1.0, 0; round < 100; round++ {
		var curvature mat.SymDense
		var step mat.VecDense
		fd.Hessian(&curvature, loss, x, &fd.Settings{Formula: fd.Central, Step: 1e-4})
		for i := range x {
			curvature.SetSym(i, i, curvature.At(i, i)+damping)
		}
		must(t, step.SolveVec(&curvature, mat.NewVecDense(len(x), fd.Gradient(nil, loss, x, &fd.Settings{Formula: fd.Central}))))
		if next := floats.SubTo(make([]float64, len(x)), x, step.RawVector().Data); loss(next) <= loss(x) {
			x, damping = next, damping/4
		} else {
			damping = 8*damping + 1
		}
	}
	law := powerLaw{shape: math.Exp(x[0]), scale: math.Exp(x[1])}
	if len(x) > 2 {
		// With factors, the program's scale is that of the mean unit.
		law.scale, law.logLikelihood, law.logMultipliers = 0, -loss(x), x[2:]
	}
	return law
}

func (want powerLaw) check(t *testing.T, got powerLaw) {
	t.Helper()
	near := func(want, got float64) bool { return want == 0 || math.Abs(got/want-1) < 1e-4 }
	if !near(want.shape, got.shape) || !near(want.scale, got.scale) || !slices.EqualFunc(want.logMultipliers, got.logMultipliers, near) ||
		want.logLikelihood != 0 && math.Abs(got.logLikelihood-want.logLikelihood) > 1e-3 {
		t.Errorf("fitted %+v, want %+v", got, want)
	}
}

// fitsOf returns the life of each cause, or else the life in use.
func fitsOf(t *testing.T, class *models.ClassResult) (fits []powerLaw) {
	t.Helper()
	for _, cause := range class.Causes {
		fits = append(fits, powerLaw{shape: cause.Shape, scale: cause.Scale})
	}
	if fits != nil {
		return fits
	}
	life := class.LifeInUse
	if life == nil || life.LogLikelihood == nil {
		t.Fatalf("there is no fit: %+v %s", life, class.Reason)
	}
	law := powerLaw{shape: life.Parameters["shape"], scale: life.Parameters["scale"], logLikelihood: *life.LogLikelihood}
	for _, factor := range class.Factors {
		law.logMultipliers = append(law.logMultipliers, math.Log(factor.Multiplier))
	}
	return []powerLaw{law}
}

// twin draws a synthetic file in the form of a public one. It returns its units for each fit.
type twin func(*rand.Rand) (file string, fits [][]watch)

// ageAfter draws the age of the next failure after another age, to three decimals.
func ageAfter(random *rand.Rand, age, shape, scale float64) float64 {
	return math.Ceil(1000*scale*math.Pow(math.Pow(age/scale, shape)+random.ExpFloat64(), 1/shape)) / 1000
}

func causesTwin(random *rand.Rand) (string, [][]watch) {
	file, fits := "kilocycles,mode\n", make([][]watch, 2)
	for range 60 {
		ages := []float64{ageAfter(random, 0, 0.7, 450), ageAfter(random, 0, 4, 320), 300}
		age := slices.Min(ages)
		mode := slices.Index(ages, age)
		file += fmt.Sprintf("%v,%s\n", age, []string{"Surge", "Wearout", "Suspended"}[mode])
		for cause := range fits {
			if fits[cause] = append(fits[cause], watch{end: age}); cause == mode {
				fits[cause][len(fits[cause])-1].failures = []float64{age}
			}
		}
	}
	return file, fits
}

// factorsTwin has the headers of age and flag, of the entry age if there is one, and of the factors.
func factorsTwin(header string, factors int) twin {
	return func(random *rand.Rand) (string, [][]watch) {
		file, units := header+"\n", []watch{}
		for range 150 {
			u, risk, cells := watch{}, 0.0, ""
			if strings.Contains(header, "entry") {
				u.entry = float64(random.IntN(20))
				cells = fmt.Sprint(",", u.entry)
			}
			for i := range factors {
				value := float64(random.IntN(20)) / 10
				u.factors, risk, cells = append(u.factors, value), risk+(0.9-0.8*float64(i))*value, cells+fmt.Sprint(",", value)
			}
			age := ageAfter(random, u.entry, 2.5, 50*math.Exp(-risk/2.5))
			if u.end = min(age, u.entry+35); u.end == age {
				u.failures = []float64{age}
			}
			file, units = file+fmt.Sprintf("%v,%d%s\n", u.end, len(u.failures), cells), append(units, u)
		}
		return file, [][]watch{units}
	}
}

// repairsTwin has a header, and the words for the start of a watch, a failure and the end.
func repairsTwin(header, start, failure, end string, count int, scale, watched float64) twin {
	return func(random *rand.Rand) (string, [][]watch) {
		file, units := header+"\n", make([]watch, count)
		for i := range units {
			if start != "" {
				file += fmt.Sprintf("%d,0,%s\n", 101+i, start)
			}
			units[i].end = watched + float64(i)
			for age := ageAfter(random, 0, 1.6, scale); age < units[i].end; age = ageAfter(random, age, 1.6, scale) {
				file, units[i].failures = file+fmt.Sprintf("%d,%v,%s\n", 101+i, age, failure), append(units[i].failures, age)
			}
			file += fmt.Sprintf("%d,%v,%s\n", 101+i, units[i].end, end)
		}
		return file, [][]watch{units}
	}
}

// The public figures are those of the data's own description.
func TestCausesFactorsAndRepairsMatchIndependentFits(t *testing.T) {
	const mended = "|--value|end=in service|--set|unit spread=none|--set|period=cycle"
	for _, c := range []struct {
		file, options string
		public        []powerLaw
		twin          twin
	}{
		{
			"deviceg.csv", "--column|kilocycles=age|--column|mode=cause|--set|period=cycle",
			[]powerLaw{{shape: 0.670993, scale: 449.469}, {shape: 4.337282, scale: 340.384}}, causesTwin,
		},
		{
			"capacitor.csv", "--column|temperature=factor|--column|voltage=factor|--set|period=cycle",
			[]powerLaw{{2.748694, 0, -244.2423, []float64{0.0794501, 0.0162470}}}, factorsTwin("time,status,temperature,voltage", 2),
		},
		{
			"insulator_string.csv", "--column|pHCl=factor|--column|pH2SO4=factor|--column|HNO3=factor",
			[]powerLaw{{2.174278, 0, -12108.461, []float64{4.41065, -2.99132, 3.84588}}}, factorsTwin("time,event,entry,pHCl,pH2SO4,HNO3", 3),
		},
		{
			"valveseat.csv", "--column|engine=asset id|--value|replacement=failed" + mended,
			[]powerLaw{{shape: 1.399579, scale: 553.643}}, repairsTwin("engine,days,event", "", "replacement", "end", 40, 550, 600),
		},
		{
			"halfbeak.csv", "--column|unit=asset id|--value|report=failed|--value|start=ignore" + mended,
			[]powerLaw{{shape: 2.760310, scale: 5.447256}}, repairsTwin("unit,hours,event", "Start", "report", "End", 1, 2, 25),
		},
		{
			"grampus.csv", "--column|unit=asset id|--column|kilohours=age|--value|repair=failed" + mended,
			[]powerLaw{{shape: 1.135071, scale: 0.461277}}, repairsTwin("unit,kilohours,event", "", "Repair", "End", 1, 1.5, 16),
		},
	} {
		check := func(t *testing.T, path string, want []powerLaw) {
			got := fitsOf(t, &resultsOf(t, append(withCosts(path), strings.Split(c.options, "|")...)...).Classes[0])
			if len(got) != len(want) {
				t.Fatalf("fitted %+v, want %+v", got, want)
			}
			for i := range want {
				want[i].check(t, got[i])
			}
		}
		t.Run("public/"+c.file, func(t *testing.T) { check(t, publicData(t, c.file), c.public) })
		t.Run("synthetic/"+c.file, func(t *testing.T) {
			file, fits := c.twin(rand.New(rand.NewPCG(14, 15)))
			var want []powerLaw
			for _, units := range fits {
				want = append(want, maximise(t, units))
			}
			check(t, save(t, t.TempDir(), c.file, file), want)
		})
	}
}

// holds widens a 95% interval to twice its reach, since one in twenty misses.
func holds(interval models.Interval, estimate, truth float64) bool {
	halfway := math.Sqrt(estimate * truth)
	return *interval[0] < halfway && halfway < *interval[1]
}

func TestTheTransformersSampleShowsWhatSetsUnitsApart(t *testing.T) {
	results := resultsOf(t, sample("transformers.xlsx"))
	class, drawn := &results.Classes[0], map[string]float64{"Coastal": 3, "Maker B": 2, "from 1998 to 2002": 4}
	for _, factor := range class.Factors {
		if !holds(factor.Interval, factor.Multiplier, drawn[factor.Level]) {
			t.Errorf("%s %s has the multiplier %g, drawn from %g", factor.Column, factor.Level, factor.Multiplier, drawn[factor.Level])
		}
	}
	if len(class.Factors) != len(drawn) || len(class.Causes) != 3 || len(class.Groups) < 2 || len(results.LeftOut)+len(results.Warnings) > 0 {
		t.Errorf("%d factors, %d causes, %d groups and the warnings %q", len(class.Factors), len(class.Causes), len(class.Groups), results.Warnings)
	}
	if unused := results.Tables[0].IgnoredColumns; !slices.Equal(unused, []string{"Location"}) {
		t.Errorf("the columns %q are not used", unused)
	}
}

func TestTheMainsSampleIsRepairedAndRelaid(t *testing.T) {
	results := resultsOf(t, sample("mains.xlsx"))
	for name, shape := range map[string]float64{"Cast iron": 2.8, "Ductile iron": 2.4, "PVC": 1.8} {
		class := classNamed(t, results, name)
		if !class.IsRepaired() || class.Plan == nil || (class.Settings.ReplacedWith == "PVC") == (name == "PVC") {
			t.Fatalf("%s has the settings %+v, and is %s", name, class.Settings, class.Status)
		}
		if life := class.LifeInUse; !holds(*life.ShapeInterval, life.Parameters["shape"], shape) {
			t.Errorf("%s has the shape %g, drawn from %g", name, life.Parameters["shape"], shape)
		}
	}
	if iron := classNamed(t, results, "Cast iron"); iron.UnitSpread == nil || !holds(*iron.Lengths.Interval, iron.Lengths.Power, 1) || len(results.LeftOut) > 0 {
		t.Errorf("cast iron has the spread %v and the lengths %+v", iron.UnitSpread, iron.Lengths)
	}
}

func TestLikeWarningsOfTheReaderAreOfOneKind(t *testing.T) {
	text := "class,asset id,install year,failure year\n"
	for class, undated := range []int{6, 9} {
		for i := range 30 + undated {
			years := fmt.Sprintf("%d,%d", 1980+i, 1990+i+i%7)
			if i >= 30 {
				years = ","
			} else if i%2 == 0 {
				years = years[:5]
			}
			text += fmt.Sprintf("Kind %d,U%[1]d-%d,%s\n", class, i, years)
		}
	}
	results := resultsOf(t, withCosts(save(t, t.TempDir(), "units.csv", text))...)
	var texts []string
	for _, class := range results.Classes {
		for _, text := range class.Warnings {
			if class.KindOf(text) == "undated-units" {
				texts = append(texts, text)
			}
		}
	}
	if len(texts) != 2 || texts[0] == texts[1] {
		t.Errorf("the warnings of undated units are %q, want one for each class with its own counts", texts)
	}
}
