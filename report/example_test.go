package report_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"wearout/models"
	"wearout/reader"
	"wearout/report"
)

// The files are synthetic samples. The memo carries its records, so it can be checked alone.
func ExampleMemo() {
	ctx := context.Background()
	input, err := reader.Read(ctx, []string{"../samples/csv/lifetimes.csv", "../samples/csv/costs.csv"}, models.Options{}, "")
	if err != nil {
		log.Fatal(err)
	}
	results, err := models.Solve(ctx, input.Study, nil)
	if err != nil {
		log.Fatal(err)
	}
	var pdf bytes.Buffer
	if err := report.Memo(ctx, &pdf, input.Study, results, report.MemoOptions{}); err != nil {
		log.Fatal(err)
	}
	verdict, err := report.Verify(ctx, pdf.Bytes(), report.VerifyOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the memo holds:", verdict.Holds())
	// Output: the memo holds: true
}
