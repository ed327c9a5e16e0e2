package reader

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"wearout/models"
	"wearout/reader/internal/grid"
)

// BenchmarkRegister reads 100,000 rows that the scanner has already taken in.
func BenchmarkRegister(b *testing.B) {
	for _, form := range []struct{ name, layout string }{{"year", "2006"}, {"date", time.DateOnly}} {
		b.Run(form.name, func(b *testing.B) {
			book, err := grid.Open(b.Context(), "register.csv", register(form.name, form.layout), "")
			if err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			for b.Loop() {
				r := newReading(models.Options{Set: []string{"failure cost=5", "planned cost=1"}})
				r.addFile(file{File: models.File{Name: "register.csv"}, Book: book})
				if err := r.understand(b.Context()); err != nil || len(r.log.Problems) > 0 {
					b.Fatal(err, r.problems())
				}
			}
		})
	}
}

func register(kind, layout string) []byte {
	random, end := rand.New(rand.NewPCG(1, 1)), time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)
	text := bytes.NewBufferString(fmt.Sprintf("asset id,class,install %s,failure %[1]s\n", kind))
	for _, id := range random.Perm(100_000) {
		installed, failure := end.AddDate(0, 0, -random.IntN(15_000)), ""
		if failed := installed.AddDate(0, 0, random.IntN(30_000)); failed.Before(end) {
			failure = failed.Format(layout)
		}
		fmt.Fprintf(text, "WP-%06d,Wood pole,%s,%s\n", id, installed.Format(layout), failure)
	}
	return text.Bytes()
}
