package continuous

import "math"

// tabulateOutlook tabulates outlook over all ages, since it is smooth, dear to
// compute, and wanted at thousands of them.
func (j *Jobs) tabulateOutlook() table {
	m := j.m
	// Far below every time scale of the model, a unit is as good as new.
	shortest := min(0, -j.logRate, -math.Log(m.force))
	asNew := max(shortest-24/min(m.shape, 1), -600)
	edges := cut([]float64{asNew}, m.top, plateau(min(shortest, m.top)-2, m.top, 4))
	return tabulate(j.outlook, edges)
}

// outlook returns the logs of the time worked and of the chance of failing in a
// job that a working unit starts at z, discounted to that start.
func (j *Jobs) outlook(z float64) pair {
	m, length := j.m, newGamma(j.work.Shape)
	start, startHazard := math.Exp(z), math.Exp(m.shape*z)
	var span, failure float64
	edges := j.outlookEdges(z)
	for i, to := range edges[1:] {
		for k, node := range gaussNodes {
			logWorked := edges[i] + node*(to-edges[i])
			worked := math.Exp(logWorked)
			hazard := math.Exp(m.shape * math.Log(start+worked))
			working := length.at(j.rate*worked, j.logRate+logWorked).pending * math.Exp(startHazard-hazard-m.force*worked)
			part := gaussWeights[k] * (to - edges[i]) * worked * working
			span += part
			failure += part * m.shape * hazard / (start + worked)
		}
	}
	// The floor keeps the logarithm smooth where failure is too rare to represent.
	return pair{math.Log(span), math.Log(failure + 1e-290)}
}

// outlookEdges cuts the log of the time worked in a job started at z into panels.
func (j *Jobs) outlookEdges(z float64) []float64 {
	m := j.m
	// These convert between that and the log of the hazard met in the job.
	toHazard := func(logWorked float64) float64 { return m.shape*z + logExpm1(m.shape*log1pExp(logWorked-z)) }
	toWorked := func(logHazard float64) float64 { return z + logExpm1(log1pExp(logHazard-m.shape*z)/m.shape) }
	wear := bump(1, 0, 0, math.Inf(1))
	// The failure rate starts to differ from its value at the start about here.
	knee := z - math.Log(max(m.shape, 1))
	features := []feature{
		func(logWorked float64) float64 { return toWorked(wear(toHazard(logWorked))) },
		plateau(knee, z, 2*gentleStep),
		bump(1, j.logRate, gammaStart(j.work.Shape), math.Inf(1)),
	}
	growth := max(m.shape, 1)
	end := min(toWorked(math.Log(gammaEnd(1/m.shape))), math.Log(gammaEnd(j.work.Shape+growth))-j.logRate)
	if m.force > 0 {
		features = append(features, bump(1, math.Log(m.force), 0, math.Inf(1)))
		end = min(end, math.Log(gammaEnd(growth)/m.force))
	}
	return cut([]float64{min(knee, end) - 32}, end, features...)
}

func log1pExp(x float64) float64 { return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x))) }

// logExpm1 is the inverse of log1pExp.
func logExpm1(x float64) float64 { return x + math.Log(-math.Expm1(-x)) }
