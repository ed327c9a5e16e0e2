package finding

import "strconv"

// DoublingFound is FactorFound for the logarithm of a number.
func DoublingFound(column string, multiplier float64) Finding {
	return say(Inference, "factor-found", "Units differ by %s: at the same age, a unit with twice the figure fails "+
		"%s times as often. Each gets its own replacement age. "+noFactors, column, times("multiplier", multiplier))
}

// NumberBand names the numbers from one to another.
func NumberBand(low, high float64) string {
	text := func(x float64) string { return strconv.FormatFloat(x, 'g', 6, 64) }
	return either(low == high, text(low), text(low)+" to "+text(high))
}

// LevelLife is one level's own Weibull.
type LevelLife struct {
	Level         string
	Shape, Median float64
}

// ShapesFound is for levels that wear out in different ways.
func ShapesFound(column string, gentlest, steepest LevelLife, period string) Finding {
	return say(Inference, "shapes-found", "Units age differently by %s: the failure rate of %s rises far more "+
		"steeply with age than that of %s. Their shapes are %s and %s, and half have failed by %s and by %s. Each "+
		"gets its own replacement age. "+noFactors,
		column, steepest.Level, gentlest.Level, rough("steepest_shape", steepest.Shape),
		rough("gentlest_shape", gentlest.Shape),
		about("steepest_median", steepest.Median, period), about("gentlest_median", gentlest.Median, period))
}

// EmptyWhereFailed is for a column whose gaps go with failure.
func EmptyWhereFailed(column string) Finding {
	return say(Inference, "empty-where-failed", "%s was not used to tell units apart, because whether it is filled in "+
		"depends on whether the unit has failed. Fill it in for failed and working units alike to have it used.",
		column)
}
