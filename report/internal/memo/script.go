package memo

import (
	"cmp"
	"io/fs"
	"math"
	"slices"
	"strings"
	"text/template"

	"wearout/internal/lists"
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

func newScript(money words.Currency, r run) (*template.Template, error) {
	blocks := template.New("memo")
	blocks.Funcs(numberFunctions).Funcs(wordFunctions).Funcs(moneyFunctions(money)).Funcs(template.FuncMap{
		"firstYear": func() string { return words.FirstYear(r.Plan) },
		"failing":   func() bool { return !r.NoFailures() },
		"yearly":    func(inFirstYear float64) float64 { return inFirstYear * 12 / words.FirstYearMonths(r.Plan) },
	})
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
	return blocks, nil
}

// These are what the templates can call.
var (
	numberFunctions = template.FuncMap{
		"number": words.Number, "figures": words.Figures, "decimals": words.Decimals,
		"count": words.Count, "counted": words.Counted, "expected": words.Expected,
		"expectedFailures": words.ExpectedFailures, "percent": words.Percent, "rate": words.Rate,
		"chance": words.Chance, "times": words.Times, "length": words.Length,
		"date": words.Date, "shortDate": words.ShortDate, "month": words.Month, "abs": math.Abs, "pow": math.Pow,
		"numberRange": func(r models.Interval) string { return words.Range(r, words.Number) },
		"timesRange":  func(r models.Interval) string { return words.Range(r, words.Times) },
		"countRange":  func(r [2]float64) string { return words.Range(closed(r), words.Count) },
		"float":       func(n int) float64 { return float64(n) },
		"value":       func(x *float64) float64 { return *x },
		"minus":       func(x, y float64) float64 { return x - y },
		"finePercent": func(share float64) string { return words.Figures(100*share, 2) + "%" },
	}
	wordFunctions = template.FuncMap{
		"name": words.Name, "message": message, "clip": words.Clip, "capital": words.Capital,
		"list": words.List, "some": someNames, "policy": words.PolicyName, "when": words.When,
		"family": words.Family, "lifeFormula": words.LifeFormula, "effect": words.Effect, "verdict": words.Verdict,
		"parameters": words.Parameters, "parameterList": words.ParameterList, "priority": words.PriorityMix,
		"delays": words.Delays, "backlog": words.HasBacklog, "renewed": renewed, "jobs": jobs, "works": works,
		"asNow": isAsNow, "waits": words.Waits, "option": words.Option, "fate": words.Fate,
		"decision": words.PersonsDecision, "ground": words.Ground, "goal": words.Goal,
		"standing": words.Standing, "gradeStep": words.GradeStep, "contains": strings.Contains,
		"sameWords": func(a, b string) bool { return strings.EqualFold(strings.ReplaceAll(a, "_", " "), b) },
		"last":      last[models.PlanYear], "lastGrades": last[models.GradeYear],
		"accounts": present[models.Account], "outlooks": present[models.Outlook],
	}
)

func moneyFunctions(money words.Currency) template.FuncMap {
	roughShort := func(x float64) string { return money.Short(words.Roughly(x)) }
	return template.FuncMap{
		"money": money.Amount, "exactMoney": money.Exact, "roughMoney": money.Rough,
		"atLeast": money.AtLeast, "apart": money.Apart,
		"moneyRange":      func(r [2]float64) string { return words.Range(closed(r), money.Amount) },
		"shortMoneyRange": func(r [2]float64) string { return words.Range(closed(r), roughShort) },
		"budget":          func(plan *models.FleetPlan) string { return words.Budget(plan, money) },
		"buys":            func(plan *models.FleetPlan) string { return words.Buys(plan, money) },
		"target":          func(plan *models.FleetPlan) string { return words.Target(plan, money) },
	}
}

func closed(r [2]float64) models.Interval { return models.Interval{&r[0], &r[1]} }

func last[T any](items []T) T { return items[len(items)-1] }

// present leaves out the nils.
func present[T any](items ...*T) []*T {
	return slices.DeleteFunc(items, func(item *T) bool { return item == nil })
}

// message makes a sentence from the reader or the models fit to show. It may
// quote users' text.
func message(text string) string { return words.Clip(text, words.MessageLength) }

func messages(texts []string) []string { return lists.Map(texts, message) }

func someNames(names []string) string { return words.Some(lists.Map(names, words.Name), 4) }

// lines returns the paragraphs of a block.
func (m *memo) lines(block string, data any) []string {
	var text strings.Builder
	m.scriptErr = cmp.Or(m.scriptErr, m.script.ExecuteTemplate(&text, block, data))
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
		rows = append(rows, lists.Map(strings.Split(line, cellBreak), strings.TrimSpace))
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
