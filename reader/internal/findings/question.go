package findings

import (
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader/internal/vocab"
)

// Question is something about the input that a person can settle. It is answered by one of its
// Choices or, if it has none, by typing a setting's value.
type Question struct {
	Topic Topic
	// Place is empty for a question about the whole study.
	Place models.Place
	// Text is the question, and Details are lines of sample values or of help.
	Text    string
	Details []string

	Choices []Choice
	// Default counts from 1. It is 0 where the input favours no choice.
	Default int
	// Decline words the reply that settles nothing, and is empty where there is none.
	Decline string

	// Parse reads a typed value. Its error is in whole sentences.
	Parse func(typed string) (models.SettingValue, error)
	// Classes holds those that want the value, and ByClass is set if it must be kept under their names.
	Classes []string
	ByClass bool
}

// Choice is one answer to a Question.
type Choice struct {
	Text string
	models.Answers
	// SkipBadRows stands for that option, which is not remembered.
	SkipBadRows bool
}

// Topic is what a Question is about.
type Topic uint8

// The topics, in the order in which they are settled.
const (
	AboutColumn Topic = iota
	AboutCode
	AboutNotation
	AboutBadRows
	AboutRepairs
	AboutCost
	// AboutDiscount is not worth a question by itself.
	AboutDiscount
)

// Replies that settle nothing.
const (
	NotKnown    = "I do not know"
	NoneOfThese = "None of these"
)

// Ask records questions whose answers would lift a problem.
func (l *Log) Ask(questions ...Question) { l.Questions = appendNew(l.Questions, questions) }

// StopToAsk records a problem that any answer to a question would lift.
func (l *Log) StopToAsk(found string, q Question) {
	l.Stop(q.Place, found, q.Remedy())
	l.Ask(q)
}

// Remedy gives each answer as options, for where nobody can be asked.
func (q Question) Remedy() string {
	remedy := []string{"Say which is so."}
	for _, choice := range q.Choices {
		remedy = append(remedy, choice.Text+": run with "+choice.options()+".")
	}
	return strings.Join(remedy, " ")
}

// Doubt records questions that stop nothing, and so can wait until the problems are lifted.
func (l *Log) Doubt(questions ...Question) { l.Doubts = appendNew(l.Doubts, questions) }

func appendNew(list, questions []Question) []Question {
	for _, q := range questions {
		if (q.Choices != nil || q.Parse != nil) && !slices.ContainsFunc(list, q.Repeats) {
			list = append(list, q)
		}
	}
	return list
}

// Repeats reports whether two questions, perhaps of different readings, are one.
func (q Question) Repeats(other Question) bool { return q.Place == other.Place && q.Text == other.Text }

// Means returns the choice by which a header means a field, or nothing.
func Means(text, header, name string) Choice { return Choice{Text: text}.And(header, name) }

// And returns a choice by which a second header has a meaning too.
func (c Choice) And(header, name string) Choice {
	c.Meanings = append(slices.Clone(c.Meanings), models.Meaning{Header: vocab.Tidy(header), Means: name})
	return c
}

func (c Choice) options() string {
	var options []string
	for _, m := range c.Meanings {
		if m.Code == "" {
			options = append(options, ColumnOption(m.Header, m.Means))
		} else {
			options = append(options, `--value "`+m.Header+"="+m.Code+"="+m.Means+`"`)
		}
	}
	for _, s := range c.Settings {
		options = append(options, `--set "`+s.Name+"="+s.Value.Text+`"`)
	}
	return strings.Join(slices.Compact(options), " ")
}

// Sets returns the choice that gives a setting one of its words, for some classes or else for all.
func Sets(text, name, word string, classes ...string) Choice {
	if len(classes) == 0 {
		classes = []string{""}
	}
	choice, value := Choice{Text: text}, models.OriginalCell{Kind: models.TextCell, Text: word}
	for _, class := range classes {
		choice.Settings = append(choice.Settings, models.SettingValue{Name: name, Class: class, Value: value})
	}
	return choice
}
