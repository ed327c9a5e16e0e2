package memo

import (
	"slices"

	"wearout/models"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// addModels gives every model's result for each class that has a chapter.
func (m *memo) addModels() {
	solved := slices.DeleteFunc(slices.Clone(m.chapters), func(c *class) bool { return len(c.Policies) == 0 })
	if len(solved) == 0 {
		return
	}
	m.addSection("models title", nil)
	m.addIntroduction("models", len(m.compact))
	for _, c := range solved {
		if m.Only == nil {
			title := m.set.Paragraph(caption, c.Name, width).Spaced(10)
			title.KeepWithNext = true
			m.add(title)
		}
		if c.Rec == nil {
			m.addIntroduction("models without decision", nil)
		}
		m.addTable(m.policyTable(c))
		m.addNote("models note", c)
		m.addText("trigger ranking", c)
	}
	m.addRules(solved)
	if slices.ContainsFunc(solved, func(c *class) bool { return len(c.Optimality) > 0 }) {
		m.addSection("optimality title", nil)
		m.addIntroduction("optimality", nil)
		m.addTable(m.newTable("optimality table", solved))
	}
}

// policyTable has a row for each policy and priority, and columns for each basis.
func (m *memo) policyTable(c *class) pdf.Table {
	type model struct {
		id       models.PolicyID
		priority string
	}
	table, rows := m.newTable("policy table", c), map[model]int{}
	for _, p := range c.Policies {
		key := model{p.ID, p.Priority}
		if _, met := rows[key]; !met {
			rows[key] = len(table.Rows)
			row := pdf.Row{Cells: make([]string, len(table.Header))}
			row.Cells[0] = c.Policy(p.ID)
			if p.Priority != "" && p.Priority != models.Stated {
				row.Cells[0] += ", " + p.Priority
			}
			row.Highlight = c.Rec != nil && p.ID == c.standard().Rec.ID && p.Priority == models.Stated
			table.Rows = append(table.Rows, row)
		}
		cells := table.Rows[rows[key]].Cells[1:]
		if p.Basis == models.NPV {
			cells = cells[2:]
		}
		cells[0] = c.optimum(p)
		if p.Cost != nil {
			cells[1] = m.money.Amount(*p.Cost)
		}
	}
	return table
}

// Discounted reports whether any policy was solved for its present cost.
func (c *class) Discounted() bool {
	return slices.ContainsFunc(c.Policies, func(p models.Policy) bool { return p.Basis == models.NPV })
}

// addRules says what each solved policy does, and what each other one lacks.
func (m *memo) addRules(classes []*class) {
	m.addSection("rules title", nil)
	table := m.newTable("rules table", nil)
	for _, g := range groupBy(classes, func(c *class) (ids []models.PolicyID) {
		for _, p := range c.Policies {
			ids = append(ids, p.ID)
		}
		return ids
	}) {
		table.Add(words.PolicyName(g.key), words.PolicyRule(g.key))
	}
	m.addTable(table)
	m.addText("rules note", m.run)

	var unsolved []string
	for _, g := range groupBy(classes, m.notSolved) {
		text := g.key
		if len(g.classes) < len(classes) {
			text = bold(m.whose(g.classes)+":") + " " + text
		}
		unsolved = append(unsolved, text)
	}
	if unsolved != nil {
		m.addSection("not solved title", nil)
		m.addBullets(small, unsolved)
	}
}

// notSolved has a sentence for each run of policies that lack the same thing.
func (m *memo) notSolved(c *class) []string {
	type lack struct {
		models.NotSolved
		Policies []string
	}
	var lacks []lack
	for _, entry := range c.NotSolved {
		at := slices.IndexFunc(lacks, func(l lack) bool { return l.Reason == entry.Reason && slices.Equal(l.Needs, entry.Needs) })
		if at < 0 {
			at, lacks = len(lacks), append(lacks, lack{NotSolved: entry})
		}
		lacks[at].Policies = append(lacks[at].Policies, words.PolicyName(entry.ID))
	}
	return m.lines("not solved", lacks)
}
