package words

import (
	"math"

	"wearout/models"
)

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
