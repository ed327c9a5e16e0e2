// Package synthetic draws the sample records from known lives, with fixed seeds.
package synthetic

import (
	"math"
	"math/rand/v2"
	"path"
	"time"
)

// Every sample's records end with lastYear.
const lastYear = 2025

var asOf = time.Date(lastYear, time.December, 31, 0, 0, 0, 0, time.UTC)

// Sample is one study: a workbook, or a folder with a CSV file for each table.
type Sample struct {
	// Name is the workbook's file name, or the folder's name.
	Name string
	// Lives holds the life that each class was drawn from.
	Lives  []Life
	tables []table
}

// File is a sample's file. Its Path is relative to the samples folder.
type File struct {
	Path    string
	Content []byte
}

// Samples returns every sample.
func Samples() []Sample {
	return []Sample{
		poleSwitches(), fleet(), registerInYears(), registerAndLog(),
		cohortMatrix(), yearlyTotals(), inspections(), registerOfAges(),
		transformers(), mains(), inspectedPoles(), sap(), maximo(), esri(),
	}
}

// Files renders the sample.
func (s Sample) Files() ([]File, error) {
	if path.Ext(s.Name) == ".xlsx" {
		content, err := workbook(s.tables)
		return []File{{s.Name, content}}, err
	}
	var files []File
	for _, t := range s.tables {
		content, err := t.csv()
		if err != nil {
			return nil, err
		}
		files = append(files, File{path.Join(s.Name, t.name+".csv"), content})
	}
	return files, nil
}

// Life is a class's Weibull life.
type Life struct {
	Class        string
	Shape, Scale float64
}

// draw returns an exact age at failure.
func (l Life) draw(random *rand.Rand) float64 {
	return l.Scale * math.Pow(-math.Log1p(-random.Float64()), 1/l.Shape)
}

// drawPeriod returns the period of service in which a unit fails, from 1.
func (l Life) drawPeriod(random *rand.Rand) int { return int(l.draw(random)) + 1 }

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// between returns a whole number from low to high, inclusive.
func between(random *rand.Rand, low, high int) int { return low + random.IntN(high-low+1) }

func pick[T any](random *rand.Rand, values ...T) T { return values[random.IntN(len(values))] }
