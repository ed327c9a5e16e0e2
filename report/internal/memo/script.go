package memo

import (
	"cmp"
	"io/fs"
	"math"
	"strings"
	"text/template"

	"wearout/models"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
	"wearout/templates"
)

// The templates' markup becomes control characters before anything is filled
// in. Users' text has none, so it can never be taken for markup.
const (
	cellBreak      = "\x02"
	paragraphBreak = "\x03"
	highlight      = "\x04"
)

var markup = strings.NewReplacer("**", string(pdf.Emphasis), "||", cellBreak, "¶", paragraphBreak, "►", highlight)

// script fills in the memo's sentences, and keeps the first error.
type script struct {
	blocks *template.Template
	err    error
}

func newScript(money words.Currency) (*script, error) {
	blocks := template.New("memo").Funcs(functions(money))
	files, err := fs.Glob(templates.Memo, "memo/*.tmpl")
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		text, err := templates.Memo.ReadFile(file)
		if err != nil {
			return nil, err
		}
		if _, err := blocks.Parse(markup.Replace(string(text))); err != nil {
			return nil, err
		}
	}
	return &script{blocks: blocks}, nil
}

// functions is what the templates can call.
func functions(money words.Currency) template.FuncMap {
	return template.FuncMap{
		"money": money.Amount, "exactMoney": money.Exact, "roughMoney": money.Rough, "atLeast": money.AtLeast, "apart": money.Apart,
		"number": words.Number, "exact": words.Exact, "figures": words.Figures, "decimals": words.Decimals,
		"count": words.Count, "counted": words.Counted, "expected": words.Expected, "expectedFailures": words.ExpectedFailures,
		"percent": words.Percent, "rate": words.Rate, "chance": words.Chance, "date": words.Date,
		"name": words.Name, "message": message, "list": words.List, "some": someNames, "capital": words.Capital,
		"policy": words.PolicyName, "when": words.When, "shortRule": words.ShortRule, "verdict": words.Verdict,
		"sameRule": words.SameRule, "family": words.Family, "priority": words.PriorityMix, "delays": words.Delays, "abs": math.Abs,
		"backlog": words.HasBacklog, "month": words.Month, "waits": words.Waits, "option": words.Option, "fate": words.Fate, "clip": words.Clip,

		"moneyRange":  func(r [2]float64) string { return words.Range(models.Interval{&r[0], &r[1]}, money.Amount) },
		"numberRange": func(r models.Interval) string { return words.Range(r, words.Number) },
		"sameWords":   func(a, b string) bool { return strings.EqualFold(strings.ReplaceAll(a, "_", " "), b) },
		"budget":      func(plan *models.FleetPlan) string { return words.Budget(plan, money) },
		"parameters":  words.Parameters, "parameterList": words.ParameterList, "effect": words.Effect, "times": words.Times, "km": words.Kilometres, "pow": math.Pow,
		"timesRange": func(r models.Interval) string { return words.Range(r, words.Times) },
		"countRange": func(r [2]float64) string { return words.Range(models.Interval{&r[0], &r[1]}, words.Count) },
		"renewed":    renewed, "shortMoneyRange": func(r [2]float64) string {
			return words.Range(models.Interval{&r[0], &r[1]}, func(x float64) string { return money.Short(words.Roughly(x)) })
		},
		"lifeFormula": words.LifeFormula,
		"last":        func(years []models.PlanYear) models.PlanYear { return years[len(years)-1] },
		"float":       func(n int) float64 { return float64(n) },
		"value":       func(x *float64) float64 { return *x },
	}
}

// message makes a sentence from the reader or the models fit to show. It may
// quote users' text.
func message(text string) string { return words.Clip(text, words.MessageLength) }

func messages(texts []string) []string {
	shown := make([]string, len(texts))
	for i, text := range texts {
		shown[i] = message(text)
	}
	return shown
}

func someNames(names []string) string {
	const shown = 4
	short := make([]string, len(names))
	for i, name := range names {
		short[i] = words.Name(name)
	}
	return words.Some(short, shown)
}

// lines returns the paragraphs of a block.
func (m *memo) lines(block string, data any) []string {
	var text strings.Builder
	m.script.err = cmp.Or(m.script.err, m.script.blocks.ExecuteTemplate(&text, block, data))
	var paragraphs []string
	for paragraph := range strings.SplitSeq(text.String(), paragraphBreak) {
		if fields := strings.Fields(paragraph); len(fields) > 0 {
			paragraphs = append(paragraphs, strings.Join(fields, " "))
		}
	}
	return paragraphs
}

// say returns a block as one paragraph.
func (m *memo) say(block string, data any) string { return strings.Join(m.lines(block, data), " ") }

// rows returns the cells of each row of a block.
func (m *memo) rows(block string, data any) [][]string {
	var rows [][]string
	for _, line := range m.lines(block, data) {
		cells := strings.Split(line, cellBreak)
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		rows = append(rows, cells)
	}
	return rows
}

// cells returns the first cells of a block's first row, as many as are asked for.
func (m *memo) cells(block string, data any, count int) []string {
	cells := make([]string, count)
	if rows := m.rows(block, data); rows != nil {
		copy(cells, rows[0])
	}
	return cells
}
