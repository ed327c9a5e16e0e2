package memo

import (
	"slices"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// addModels gives every model's result, for the classes whose details are kept.
func (m *memo) addModels() {
	solved := lists.Filter(m.detailed(), func(c *class) bool { return len(c.Policies) > 0 })
	if len(solved) == 0 {
		return
	}
	m.addSection("models title", nil)
	m.addExplanation("models", m.run)
	table := m.newTable("policy table", m.run)
	for _, c := range solved {
		table.Rows = append(table.Rows, m.policyRows(c, len(table.Header))...)
	}
	m.addTable(table)
	m.addNote("models note", solved)
	for _, c := range solved {
		if m.Full || m.Only != nil {
			m.add(m.text(small, "trigger ranking", c, width))
		}
	}
	if !m.Full {
		return
	}
	m.addRules(solved)
	if slices.ContainsFunc(solved, func(c *class) bool { return len(c.Optimality) > 0 }) {
		m.addSection("optimality title", nil)
		m.addExplanation("optimality", nil)
		m.addTable(m.newTable("optimality table", solved))
	}
}

// policyRows has a row for each policy and priority, and columns for each basis. Priorities
// that come to the same share a row.
func (m *memo) policyRows(c *class, columns int) (rows []pdf.Row) {
	type model struct {
		id       models.PolicyID
		priority string
	}
	var order []model
	results := map[model][4]string{}
	for _, p := range c.Policies {
		key := model{p.ID, p.Priority}
		result, met := results[key]
		if !met {
			order = append(order, key)
		}
		cells := result[:]
		if p.Basis == models.NPV {
			cells = cells[2:]
		}
		cells[0] = c.optimum(p)
		if p.Cost != nil {
			cells[1] = m.money.Amount(*p.Cost)
		}
		results[key] = result
	}
	for len(order) > 0 {
		first, result := order[0], results[order[0]]
		var priorities []string
		order = slices.DeleteFunc(order, func(other model) bool {
			if other.id != first.id || results[other] != result {
				return false
			}
			priorities = append(priorities, other.priority)
			return true
		})
		chosen := c.Rec != nil && first.id == c.standard().Rec.ID && slices.Contains(priorities, models.Stated)
		cells := append([]string{c.Policy(first.id) + priorityNote(priorities)}, result[:]...)
		if m.Only == nil {
			cells = append([]string{""}, cells...)
			if rows == nil {
				cells[0] = m.say("policy class", c)
			}
		}
		rows = append(rows, pdf.Row{Cells: cells[:columns], Highlight: chosen})
	}
	return rows
}

// priorityNote follows a policy's name: ", OFP, OPF", or " (also FPO)" after the class's own.
func priorityNote(priorities []string) string {
	others := lists.Filter(priorities, func(p string) bool { return p != "" && p != models.Stated })
	switch {
	case len(others) == 0:
		return ""
	case len(others) < len(priorities):
		return " (also " + strings.Join(others, ", ") + ")"
	}
	return ", " + strings.Join(others, ", ")
}

// Discounted reports whether any policy was solved for its present cost.
func (r run) Discounted() bool {
	return r.anyPolicy(func(p models.Policy) bool { return p.Basis == models.NPV })
}

// OtherPriorities reports whether any was solved under a priority that is not its class's.
func (r run) OtherPriorities() bool {
	return r.anyPolicy(func(p models.Policy) bool { return p.Priority != "" && p.Priority != models.Stated })
}

// Solved reports whether a policy was solved for any class.
func (r run) Solved(id models.PolicyID) bool {
	return r.anyPolicy(func(p models.Policy) bool { return p.ID == id })
}

func (r run) anyPolicy(is func(models.Policy) bool) bool {
	return slices.ContainsFunc(r.Ranked, func(c *class) bool { return slices.ContainsFunc(c.Policies, is) })
}

// addRules says what each solved policy does, and what each other one lacks.
func (m *memo) addRules(classes []*class) {
	m.addSection("rules title", nil)
	table := m.newTable("rules table", nil)
	solved := func(c *class) []models.PolicyID {
		return lists.Map(c.Policies, func(p models.Policy) models.PolicyID { return p.ID })
	}
	for _, g := range groupBy(classes, solved) {
		table.Add(words.PolicyName(g.key), words.PolicyRule(g.key))
	}
	m.addTable(table)
	m.addText("rules note", m.run)

	var unsolved []string
	for _, g := range groupBy(classes, m.notSolved) {
		text := g.key
		if len(g.classes) < len(classes) {
			text = bold(m.whose(namesOf(g.classes))+":") + " " + text
		}
		unsolved = append(unsolved, text)
	}
	if unsolved != nil {
		m.addSection("not solved title", nil)
		m.addBullets(small, unsolved)
	}
}

// notSolved has a sentence for each set of policies that lack the same thing.
func (m *memo) notSolved(c *class) []string {
	lack := func(n models.NotSolved) [2]string { return [2]string{n.Reason, strings.Join(n.Needs, "\n")} }
	return m.lines("not solved", lists.Group(c.NotSolved, lack))
}
