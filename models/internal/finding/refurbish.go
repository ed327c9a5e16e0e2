package finding

// RefurbishmentWithoutGains is for units known by their age, of which some may have been refurbished.
func RefurbishmentWithoutGains(refurbished int) Finding {
	const remedy = `Set "refurbish gains" to the years that one takes off a unit's age.`
	if refurbished == 0 {
		return say(Warning, "refurbish-without-gains",
			"Refurbishment is not priced, as the advice goes by age and not by grade. "+remedy)
	}
	return say(Warning, "refurbish-without-gains", "Refurbished units are planned as if they had not been: %s. "+remedy,
		counted("units", float64(refurbished), "unit"))
}

// RefurbishmentNotPriced is for repaired units, and for those counted in other periods.
func RefurbishmentNotPriced(areRepaired bool) Finding {
	return say(Warning, "refurbish-not-priced", "Further refurbishment is not priced for units %s.",
		either(areRepaired, "that are repaired when they fail", "whose ages are not in years or months"))
}

// RefurbishmentInDoubt is for a life that is too uncertain to spend on.
func RefurbishmentInDoubt() Finding {
	return say(Inference, "refurbish-in-doubt",
		"No refurbishment is advised while the records leave wear-out in such doubt.")
}

// RefurbishmentDoesNotPay says that it was priced.
func RefurbishmentDoesNotPay() Finding {
	return say(Inference, "refurbish-does-not-pay",
		"Refurbishing does not pay at any age, at the cost and the gain given.")
}

// RefurbishmentGains says what the advice to refurbish rests on.
func RefurbishmentGains(gains float64, period string) Finding {
	return say(Assumption, "refurbish-gains",
		"A refurbished unit fails as if it were %s younger. That is as stated, and the records do not test it.",
		counted("gains", gains, period))
}
