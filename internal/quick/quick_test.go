package quick

import (
	"math"
	"math/rand/v2"
	"testing"
)

var functions = []struct {
	name        string
	quick, want func(float64) float64
}{{"Exp", Exp, math.Exp}, {"Expm1", Expm1, math.Expm1}, {"Log", Log, math.Log}, {"Log1p", Log1p, math.Log1p}}

func TestEachFunctionAgreesWithPackageMath(t *testing.T) {
	const lastPlaces = 4
	inputs := []float64{0, math.NaN(), math.Inf(1), math.MaxFloat64, math.SmallestNonzeroFloat64, 709, 710, 745, 746}
	for _, edge := range []float64{0.5 / steps, 0.24, 0.49, 0.75, 1, 1.5, 2, 700, 0x1p-1022} {
		inputs = append(inputs, math.Nextafter(edge, 0), edge, math.Nextafter(edge, 1000))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		tiny := math.Pow(10, -17*random.Float64())
		inputs = append(inputs, 2*random.Float64(), 700*random.Float64(), tiny, 1+tiny, 1-tiny, math.Pow(10, 600*random.Float64()-300))
	}
	for _, f := range functions {
		for _, size := range inputs {
			for _, x := range [...]float64{size, -size} {
				got, want := f.quick(x), f.want(x)
				if got != want && math.IsNaN(got) != math.IsNaN(want) || math.IsInf(want, 0) && got != want ||
					math.Abs(got-want) > lastPlaces*0x1p-52*math.Abs(want) {
					t.Fatalf("%s(%v) = %v, want %v", f.name, x, got, want)
				}
			}
		}
	}
}

func BenchmarkFunctions(b *testing.B) {
	for _, f := range functions {
		for name, function := range map[string]func(float64) float64{"quick": f.quick, "math": f.want} {
			b.Run(f.name+"/"+name, func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					function(float64(i%256+1) / 100)
				}
			})
		}
	}
}
