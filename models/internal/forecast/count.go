package forecast

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// distribution gives the chances of the counts from least upwards.
type distribution struct {
	least   int
	chances []float64
}

// part is count independent units, each with the same distribution from zero.
type part struct {
	count float64
	each  distribution
}

// Above this variance the normal curve, corrected for skew, gives a total's
// upper tail to about 0.0001.
const smoothVariance = 100

// stockFor returns the least count that the parts' total stays within with the
// given chance, which must be above a half.
func stockFor(parts []part, chance float64) Spares {
	var mean, variance, skew float64
	for _, p := range parts {
		m, v, s := p.each.cumulants()
		mean, variance, skew = mean+p.count*m, variance+p.count*v, skew+p.count*s
	}
	spares := Spares{ExpectedFailures: mean}
	if variance > smoothVariance {
		deviation := math.Sqrt(variance)
		for spares.Stock = int(mean + deviation*distuv.UnitNormal.Quantile(chance) - 2); spares.Cover < chance; {
			spares.Stock++
			spares.Cover = smoothCover((float64(spares.Stock)+0.5-mean)/deviation, variance, skew)
		}
		return spares
	}

	total := distribution{chances: []float64{1}}
	for _, p := range parts {
		total = total.plus(p.total())
	}
	for n, p := range total.chances {
		spares.Stock, spares.Cover = total.least+n, min(1, spares.Cover+p)
		if spares.Cover >= chance {
			break
		}
	}
	return spares
}

// smoothCover is the Edgeworth series of a count, z deviations above its mean.
func smoothCover(z, variance, thirdCumulant float64) float64 {
	skewness := thirdCumulant / math.Pow(variance, 1.5)
	return distuv.UnitNormal.CDF(z) - distuv.UnitNormal.Prob(z)*skewness*(z*z-1)/6
}

func (d distribution) cumulants() (mean, variance, third float64) {
	for n, p := range d.chances {
		mean += p * float64(n)
	}
	for n, p := range d.chances {
		off := float64(n) - mean
		variance += p * off * off
		third += p * off * off * off
	}
	return mean + float64(d.least), variance, third
}

// total adds up a part's units by doubling. A fraction of a unit is a unit that
// is there with that chance.
func (p part) total() distribution {
	whole, fraction := math.Modf(p.count)
	total := distribution{chances: floats.ScaleTo(make([]float64, len(p.each.chances)), fraction, p.each.chances)}
	total.chances[0] += 1 - fraction
	doubled := p.each
	for n := uint64(whole); n > 0; n /= 2 {
		if n%2 == 1 {
			total = total.plus(doubled)
		}
		if n > 1 {
			doubled = doubled.plus(doubled)
		}
	}
	return total
}

// plus returns the distribution of the sum, without its vanishing tails.
func (d distribution) plus(other distribution) distribution {
	const vanishing = 1e-16
	sum := distribution{d.least + other.least, make([]float64, len(d.chances)+len(other.chances)-1)}
	for n, p := range other.chances {
		floats.AddScaled(sum.chances[n:n+len(d.chances)], p, d.chances)
	}
	for len(sum.chances) > 1 && sum.chances[0] < vanishing {
		sum.least, sum.chances = sum.least+1, sum.chances[1:]
	}
	for len(sum.chances) > 1 && sum.chances[len(sum.chances)-1] < vanishing {
		sum.chances = sum.chances[:len(sum.chances)-1]
	}
	return sum
}

// SteadySpares returns the stock for failures that come at random, with some mean.
func SteadySpares(mean, chance float64) Spares {
	const rare = 1e-6
	return stockFor([]part{{mean / rare, distribution{chances: []float64{1 - rare, rare}}}}, chance)
}
