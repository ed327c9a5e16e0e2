//go:build unix

package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os/exec"
	"strconv"
	"strings"
)

//go:embed peer.R
var peerScript []byte

// peerVersions names R and its packages, or is empty where they are missing.
func peerVersions() string {
	const script = `cat(sprintf("R %s, readxl %s, survival %s", ` +
		`getRversion(), packageVersion("readxl"), packageVersion("survival")))`
	versions, err := exec.Command("Rscript", "-e", script).Output()
	if err != nil {
		return ""
	}
	return strings.TrimSpace(string(versions))
}

type fittedClass struct {
	Name  string
	Life  struct{ Shape, Scale float64 }
	InUse struct {
		Family        string
		Parameters    struct{ Shape float64 }
		LogLikelihood float64   `json:"log_likelihood"`
		FittedTo      *struct{} `json:"fitted_to"`
	} `json:"life_in_use"`
	StartInferred bool `json:"records_from_inferred"`
	Factors       []struct{ Vintage bool }
	Policies      []struct {
		ID, Priority string
		Age          float64
	}
}

// figures is a shape, scale, best age and log-likelihood, with 0 for any that R has no like of.
type figures [4]float64

func (c *fittedClass) figures() figures {
	// R fits every record.
	if c.StartInferred || c.InUse.FittedTo != nil {
		return figures{}
	}
	if len(c.Factors) > 0 && !c.Factors[0].Vintage {
		return figures{c.InUse.Parameters.Shape, 0, 0, c.InUse.LogLikelihood}
	}
	f := figures{c.Life.Shape, c.Life.Scale}
	for _, policy := range c.Policies {
		if policy.ID == "age" && policy.Priority == "stated" && c.InUse.Family == "weibull" && c.Factors == nil {
			f[2] = policy.Age
		}
	}
	return f
}

// classesOf runs a report and decodes its classes one at a time, since this
// program's own memory would count towards the next measurement.
func classesOf(report []string) ([]fittedClass, error) {
	process := exec.Command(report[0], report[1:]...)
	printed, err := process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := process.Start(); err != nil {
		return nil, err
	}
	var classes []fittedClass
	decoder := json.NewDecoder(printed)
	for token := json.Token(nil); err == nil && token != "classes"; {
		token, err = decoder.Token()
	}
	if err == nil {
		_, err = decoder.Token()
	}
	for err == nil && decoder.More() {
		var class fittedClass
		err = decoder.Decode(&class)
		classes = append(classes, class)
	}
	_, _ = io.Copy(io.Discard, printed)
	return classes, cmp.Or(process.Wait(), err)
}

// agree checks that both programs did the same work, from our JSON and R's lines.
func agree(report []string, theirs []byte) error {
	classes, err := classesOf(report)
	if err != nil {
		return err
	}
	found := map[string]figures{}
	for _, class := range classes {
		found[class.Name] = class.figures()
	}
	lines, err := csv.NewReader(bytes.NewReader(theirs)).ReadAll()
	if err != nil || len(lines) != len(classes) {
		return fmt.Errorf("for %d classes R printed:\n%s", len(classes), theirs)
	}
	for _, line := range lines {
		for i, figure := range found[line[0]] {
			// The margin covers whether a survivor has come through the last day.
			peer, err := strconv.ParseFloat(line[i+1], 64)
			if err != nil || figure != 0 && math.Abs(figure/peer-1) > 1e-3 {
				const differs = "%s: our shape, scale, age and likelihood are %v, but R's are %v"
				return fmt.Errorf(differs, line[0], found[line[0]], line[1:])
			}
		}
	}
	return nil
}
