package condition

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
)

// reference is a fit by R's msm 1.7. The synthetic ones come from testdata/twins.R.
type reference struct {
	file          string
	rates         []float64
	better, worse float64
	logLikelihood float64
}

var publicFits = []reference{
	{"rows/sewers-latest.csv", []float64{0.051083, 0.097572, 0.062002, 0.055536, 0.029042}, 0, 0, -6780.56471},
	{"rows/nbi-dc-latest.csv", []float64{0.295652, 0.029910, 0.022269, 0.013696}, 0, 0, -250.20717},
	{"rows/syracuse-spells.csv", []float64{4.518278, 0.662939, 0.255400, 0.209198, 0.125167}, 0.072566, 0.111662,
		-41749.0082},
	{"rows/ontario-spells.csv", []float64{0.198532, 0.026721, 0.026029}, 0.029769, 0.046938, -11691.0608},
}

var syntheticFits = []reference{
	{"latest.csv", []float64{0.05716781841, 0.09593229435, 0.05139663524, 0.03679196216}, 0, 0, -501.608675},
	{"spells.csv", []float64{0.2790797414, 0.1664363816, 0.1486149073}, 0.0706746110, 0.1411613487, -871.203392},
}

const syntheticDeaths = 637.1569228

var publicFolder = filepath.Join("..", "..", "..", "..", "shared", "data", "condition")

func readRows(t testing.TB, folder, file string) (rows [][]float64) {
	t.Helper()
	f, err := os.Open(filepath.Join(folder, file))
	if err != nil && folder == publicFolder {
		t.Skip("the public data is absent:", err)
	} else if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	reader := csv.NewReader(f)
	reader.Comment = '#'
	lines, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range lines[1:] {
		row := make([]float64, len(line))
		for i, cell := range line {
			if row[i], err = strconv.ParseFloat(cell, 64); err != nil {
				t.Fatal(err)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// spellsOf reads rows of id, years and state, with the spells as the file has cut them.
func spellsOf(rows [][]float64, grades int, tick float64) *sample {
	s := &sample{grades: grades, tick: tick, known: map[string]int{}}
	var events []event
	for i, row := range rows {
		e := event{sign: int32(row[2] - 1)}
		if events != nil {
			e.gap = int32(math.Round((row[1] - rows[i-1][1]) / tick))
		}
		if events = append(events, e); i+1 == len(rows) || rows[i+1][0] != row[0] {
			s.add(spell{weight: 1, events: events})
			events = nil
		}
	}
	return s
}

func (ref reference) problem(t testing.TB, folder string) (*problem, Model) {
	const tick = 1.0 / 24
	grades, rows := len(ref.rates)+1, readRows(t, folder, ref.file)
	m := Model{
		FailureRates: make([]float64, grades), Stages: 1, ReadsBetter: ref.better, ReadsWorse: ref.worse,
		Start: slices.Repeat([]float64{1 / float64(grades)}, grades),
	}
	for _, rate := range ref.rates {
		m.Years = append(m.Years, 1/rate)
	}
	s := &sample{grades: grades, tick: tick, known: map[string]int{}}
	counts := Screening{}
	if ref.better > 0 {
		s, counts = spellsOf(rows, grades, tick), Screening{Slips: 1, Pairs: 10}
	}
	for i := 0; ref.better == 0 && i < len(rows); i++ {
		s.add(spell{1, true, []event{{int32(math.Round(rows[i][2] / tick)), int32(rows[i][1] - 1)}}})
	}
	return (&Records{Grades: grades}).newProblem(&likelihood{sample: s}, 1, 0, counts), m
}

func (ref reference) check(t *testing.T, folder string) {
	p, m := ref.problem(t, folder)
	if got := p.log(m.chain(), false); math.Abs(got-ref.logLikelihood) > 1e-3 {
		t.Errorf("log-likelihood %.4f at msm's fit, want %.4f", got, ref.logLikelihood)
	}
	p.inverse = inverseHessian(p.cost, p.x, 1)
	if !p.solve() {
		t.Fatal("no convergence")
	}
	// The prior costs a little likelihood.
	if got := p.finish(true).LogLikelihood; got < ref.logLikelihood-0.05 || got > ref.logLikelihood+1e-3 {
		t.Errorf("our fit reaches %.4f, want %.4f", got, ref.logLikelihood)
	}
}

func TestFitsMatchMsm(t *testing.T) {
	for _, ref := range publicFits {
		t.Run("public/"+ref.file, func(t *testing.T) { ref.check(t, publicFolder) })
	}
	for _, ref := range syntheticFits {
		t.Run("synthetic/"+ref.file, func(t *testing.T) { ref.check(t, "testdata") })
	}
}

// The msm manual's model of its cav data has exact deaths, misreading by state, and a true first reading.
func TestPublishedLikelihoodWithDeaths(t *testing.T) {
	c := chain{
		wear: []float64{0.08963, 0.25864, 0}, fail: []float64{0.04136, 0.03331, 0.30758},
		reads: [][]float64{{1 - 0.02690, 0.17491, 0}, {0.02690, 1 - 0.17491 - 0.06318, 0.11510},
			{0, 0.06318, 1 - 0.11510}},
	}
	for folder, want := range map[string]float64{publicFolder: 3933.7379, "testdata": syntheticDeaths} {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			const dead = 3
			all := spellsOf(readRows(t, folder, "msm-cav.csv"), dead, 1.0/365)
			s := &sample{grades: dead, tick: all.tick, known: map[string]int{}}
			for _, sp := range all.spells {
				if last := &sp.events[len(sp.events)-1]; last.sign == dead {
					last.sign += failedThen
				}
				s.add(spell{sp.weight, true, sp.events[1:]})
			}
			if got := -2 * (&likelihood{sample: s}).log(c, false); math.Abs(got-want) > 1e-3 {
				t.Errorf("-2 log L = %.4f, want %.4f", got, want)
			}
		})
	}
}

func BenchmarkSyracuseFit(b *testing.B) {
	for b.Loop() {
		p, _ := publicFits[2].problem(b, publicFolder)
		p.inverse = inverseHessian(p.cost, p.x, 1)
		p.solve()
		p.finish(false)
	}
}
