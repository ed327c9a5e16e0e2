//go:build unix

package main

import "testing"

func TestAnIdleBudgetIsAskedAboutOnce(t *testing.T) {
	t.Parallel()
	input := save(t, t.TempDir(), "pumps.csv", inYears(pumps))
	args := append(withCosts(input), "--set", "budget=90000000", "--set", "discount rate=4%")
	converse(t, program(t, args...), "2").expect(t, 0, "Is the budget a ceiling", "budget use spend", "Answers:")
	converse(t, program(t, args...)).expect(t, 0, "budget use spend")
}
