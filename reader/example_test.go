package reader_test

import (
	"context"
	"fmt"
	"log"

	"wearout/models"
	"wearout/reader"
)

// The files are synthetic samples. An option beats the cost sheet.
func ExampleRead() {
	paths := []string{"../samples/csv/lifetimes.csv", "../samples/csv/costs.csv"}
	input, err := reader.Read(context.Background(), paths, models.Options{Set: []string{"planned cost=250"}}, "")
	if err != nil {
		log.Fatal(err) // for bad input this is reader.Problems, which names each cell
	}
	for _, class := range input.Study.Classes {
		units, failures := class.Counts()
		fmt.Printf("%s: %.0f units, %.0f failures\n", class.Name, units, failures)
		fmt.Println("costs:", *class.Settings.FailureCost, *class.Settings.PlannedCost)
	}
	// Output:
	// Water meter: 240 units, 79 failures
	// costs: 780 250
}
