package models_test

import (
	"context"
	"fmt"
	"log"

	"wearout/models"
)

// A class with a stated life needs no records. Package reader makes a study from files.
func ExampleSolve() {
	study := &models.Study{Classes: []models.Class{{
		Name: "Switch", Period: models.Year,
		Settings: models.Settings{Shape: new(3.0), Scale: new(15.0), FailureCost: new(5000.0), PlannedCost: new(1000.0)},
	}}}
	results, err := models.Solve(context.Background(), study, nil)
	if err != nil {
		log.Fatal(err)
	}
	// A class that cannot be decided has no recommendation, and a nil age means never.
	if advice := results.Classes[0].Recommendation; advice != nil && advice.Age != nil {
		fmt.Printf("Replace at %.0f years: %.0f a year, against %.0f now.\n", *advice.Age, advice.Cost, advice.CurrentCost)
	}
	// Output: Replace at 8 years: 201 a year, against 360 now.
}
