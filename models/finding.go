package models

import (
	"slices"

	"wearout/internal/lists"
	"wearout/models/internal/finding"
)

// Finding is a warning, assumption or note in a form that a program can act on.
type Finding struct {
	// Code names the kind of finding, and stays the same when its wording changes.
	Code    string  `json:"code"`
	Gravity Gravity `json:"gravity"`
	// Figures holds the numbers in Text, unrounded, by name.
	Figures map[string]float64 `json:"figures,omitempty"`
	Text    string             `json:"text"`
}

// Gravity is "no-decision", "warning", "inference", "assumption" or "note". An inference is
// among the class's Notes, and is shown beside its warnings.
type Gravity string

// recordsCode is that of what the reader found, where it gave no code of its own.
const recordsCode = "records"

func findingsOf(list finding.List) []Finding {
	return lists.Map(list, func(f finding.Finding) Finding {
		return Finding{f.Code, Gravity(f.Gravity), f.Figures, f.Text}
	})
}

// readerFindings returns what the reader said of a class.
func readerFindings(class *Class) (list finding.List) {
	for _, text := range class.Warnings {
		code := recordsCode
		if i := slices.IndexFunc(class.Findings, func(f Finding) bool { return f.Text == text }); i >= 0 {
			code = class.Findings[i].Code
		}
		list.Add(finding.Finding{Code: code, Gravity: finding.Warning, Text: text})
	}
	for _, text := range class.Notes {
		list.Add(finding.Finding{Code: recordsCode, Gravity: finding.Note, Text: text})
	}
	return list
}

// report adds findings to a class, both as codes and as its lists of sentences.
func (c *ClassResult) report(list finding.List) {
	for _, f := range list {
		switch f.Gravity {
		case finding.NoDecision:
			c.Status, c.Reason, c.Remedy = StatusNoDecision, f.Text, f.Remedy
			c.Warnings = append([]string{f.Text}, c.Warnings...)
		case finding.Warning:
			c.Warnings = append(c.Warnings, f.Text)
		case finding.Assumption:
			c.Assumptions = append(c.Assumptions, f.Text)
		case finding.Note, finding.Inference:
			c.Notes = append(c.Notes, f.Text)
		}
	}
	c.Findings = append(c.Findings, findingsOf(list)...)
}

// withdraw takes back the findings that have some codes.
func (c *ClassResult) withdraw(codes []string) {
	isWithdrawn := func(text string) bool { return slices.Contains(codes, c.KindOf(text)) }
	c.Warnings, c.Notes = slices.DeleteFunc(c.Warnings, isWithdrawn), slices.DeleteFunc(c.Notes, isWithdrawn)
	c.Findings = slices.DeleteFunc(c.Findings, func(f Finding) bool { return slices.Contains(codes, f.Code) })
}

// KindOf returns what a warning of the class has in common with its like in other
// classes: its code, or its own text where it has none.
func (c *ClassResult) KindOf(warning string) string {
	for _, f := range c.Findings {
		if f.Text == warning && f.Code != recordsCode {
			return f.Code
		}
	}
	return warning
}
