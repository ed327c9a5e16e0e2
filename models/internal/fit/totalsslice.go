package fit

import (
	"cmp"
	"math"
	"slices"
)

// totalsSlice is the log-likelihood of Totals at one shape. It can have several
// peaks, since a lull in failures may come before a cohort wears out or after.
type totalsSlice struct {
	totals *Totals
	shape  float64
	// logPower is shape × log(age/reference) at the end of each year of service.
	logPower []float64
}

func (t *Totals) slice(shape float64) slice {
	c := &totalsSlice{t, shape, make([]float64, len(t.installed))}
	for year := range c.logPower {
		c.logPower[year] = shape * math.Log(float64(year+1)/float64(len(t.installed)))
	}
	return c
}

func (c *totalsSlice) at(level float64) float64 {
	failing := c.totals.failing(func(year int) float64 { return math.Exp(level + c.logPower[year]) })
	return c.totals.logLikelihood(failing, nil)
}

func (c *totalsSlice) peak() peak {
	const (
		// The scan runs from one unit in seven failing by the oldest age to nearly
		// all failing in their first year.
		fewFail, allFail = -2, 2.5
		// Peaks whose log scales differ by less than this tell the same story.
		sameScale = 0.2
		// Any fleet that installs about as many as fail also suits a life of under a year, so
		// such a peak must be this much higher to count.
		shortLife = 8
	)
	end := allFail - c.logPower[0]
	step := max(0.7, 0.07*c.shape)
	points := scan(c.at, fewFail, end, int(math.Ceil((end-fewFail)/step)))
	// Below the scan, failures are so nearly proportional to the hazard that there
	// is at most one more peak.
	rarest := min(math.Log(c.totals.failures/c.totals.units), fewFail) - 1
	points = slices.Insert(points, 0, evaluate(c.at, rarest-10), evaluate(c.at, rarest))

	tops := localTops(points, 3)
	peaks := make([]point, len(tops))
	for i, top := range tops {
		peaks[i] = refine(c.at, points, top, 1e-6)
		if peaks[i].x+c.logPower[0] > math.Log(math.Ln2) {
			peaks[i].y -= shortLife
		}
	}
	best := highest(peaks)
	found := peak{peaks[best].x, peaks[best].y, math.Inf(-1)}
	for i, p := range peaks {
		between := points[min(tops[i], tops[best]):max(tops[i], tops[best])]
		parted := slices.ContainsFunc(between, func(q point) bool { return q.y < found.logLikelihood-drop95 })
		if parted && math.Abs(p.x-found.level) > sameScale*c.shape {
			found.runnerUp = max(found.runnerUp, p.y)
		}
	}
	return found
}

// localTops returns the indexes of the highest local maxima: at least one, and
// no more than most.
func localTops(points []point, most int) []int {
	var tops []int
	for i, p := range points {
		if (i == 0 || p.y > points[i-1].y) && (i == len(points)-1 || p.y >= points[i+1].y) {
			tops = append(tops, i)
		}
	}
	slices.SortStableFunc(tops, func(a, b int) int { return cmp.Compare(points[b].y, points[a].y) })
	return tops[:min(len(tops), most)]
}
