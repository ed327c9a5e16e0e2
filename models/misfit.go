package models

import (
	"fmt"

	"wearout/models/internal/life"
)

// costlyMisfit is the extra cost that puts the advice in doubt. It is wider than the
// near-optimal band because the rates observed are noisy.
const costlyMisfit = 0.05

// weighMisfit asks whether a life that fails its test does so by enough to change the
// advice, and returns a warning if it does. The test alone cannot say: with enough
// failures it rejects lives that lead to the same age.
func (c *ClassResult) weighMisfit(observed life.Life) []string {
	if observed == nil {
		return nil
	}
	best, regret, matters := c.judgeUnder(observed, costlyMisfit)
	if !matters {
		return nil
	}
	c.Recommendation.PoorFit = true
	return []string{fmt.Sprintf("The life curve misses the records by enough to change the answer. "+
		"Going by the failure rates observed at each age, it is better to %s, and %s costs about %.0f%% more than that.",
		best.advice(c.Period), c.Recommendation.nameInForce(), 100*regret)}
}
