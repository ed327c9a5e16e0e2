//go:build unix

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// tables writes a synthetic register, and the table that goes with it, as CSV.
type tables func(register, other io.Writer)

// save writes them into a folder, and returns their paths.
func (t tables) save(folder string) (paths []string, err error) {
	var writers []*bufio.Writer
	for _, name := range []string{"register.csv", "records.csv"} {
		file, unmade := os.Create(filepath.Join(folder, name))
		if unmade != nil {
			return nil, unmade
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		paths, writers = append(paths, file.Name()), append(writers, bufio.NewWriter(file))
	}
	t(writers[0], writers[1])
	return paths, errors.Join(writers[0].Flush(), writers[1].Flush())
}

// mains is pipes of many lengths, each with a risk of its own, and a log of their repairs.
func mains(classes, unitsPerClass int) tables {
	return func(register, log io.Writer) {
		const shape, scale = 2.2, 35
		random := rand.New(rand.NewPCG(1, 2))
		fmt.Fprintln(register, "Asset ID,Class,Install year,Length (m)")
		fmt.Fprintln(log, "Asset ID,Failure year")
		for id := range classes * unitsPerClass {
			installed, metres := firstYear+random.IntN(lastYear-firstYear+1), 30+random.IntN(220)
			fmt.Fprintf(register, "M%d,Main %d,%d,%d\n", id, id%classes, installed, metres)
			risk := float64(metres) / 140 * (random.ExpFloat64() + random.ExpFloat64()) / 2
			for hazard := random.ExpFloat64(); ; hazard += random.ExpFloat64() {
				year := installed + int(scale*math.Pow(hazard/risk, 1/shape))
				if year > lastYear {
					break
				}
				fmt.Fprintf(log, "M%d,%d\n", id, year)
			}
		}
	}
}

// inspectedPoles is poles that wear through five grades, and are read every five years from 2011.
func inspectedPoles(readings int) tables {
	return func(register, inspections io.Writer) {
		const interval, firstRead = 5, 2011
		stays, rates := []float64{18, 14, 10, 8, math.Inf(1)}, []float64{0.0003, 0.001, 0.004, 0.03, 0.15}
		random := rand.New(rand.NewPCG(3, 4))
		fmt.Fprintln(register, "Asset ID,Install year,Failure year")
		fmt.Fprintln(inspections, "Asset ID,Inspection year,Condition")
		for id := 0; readings > 0; id++ {
			installed, grade, failed := firstYear+10+random.IntN(firstRead-firstYear-10), 0, ""
			for year := installed; year <= lastYear && failed == ""; year++ {
				if year >= firstRead && (year+id)%interval == 0 {
					fmt.Fprintf(inspections, "P%d,%d,%d\n", id, year, grade+1)
					readings--
				}
				if random.Float64() < rates[grade] {
					failed = fmt.Sprint(year + 1)
				} else if random.Float64() < 1/stays[grade] {
					grade++
				}
			}
			if failed == fmt.Sprint(lastYear+1) {
				failed = ""
			}
			fmt.Fprintf(register, "P%d,%d,%s\n", id, installed, failed)
		}
	}
}
