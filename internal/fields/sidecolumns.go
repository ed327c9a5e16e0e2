package fields

// sideColumns belong to the tables that hold no failures: inspections and people's decisions.
var sideColumns = []Field{
	{
		Name: "inspection date", Kind: Date, Example: "2021-05-15",
		Help: "The day, month or year in which the unit was graded.",
		Synonyms: []string{"date inspected", "inspected on", "last inspection date", "inspection year",
			"year inspected", "date rated", "survey date", "assessment date", "condition date", "sample date",
			"measurement date", "reading date"},
	},
	{
		Name: "refurbished", Further: true, Kind: Date, Example: "2013-09-12",
		Help:     "The day or year in which the unit was reinforced, relined, resurfaced or otherwise refurbished.",
		Synonyms: []string{"refurbished date", "refurbishment date", "refurbishment year"},
	},
	{
		Name: "actual cost", Further: true, Kind: Money, Range: money, Example: "14200",
		Help: "In a log: what the work cost. It counts towards what has been spent this year.",
		Synonyms: []string{"actual total cost", "total cost", "ACTTOTALCOST", "Total act.costs",
			"Total costs (actual)", "cost", "work order cost"},
	},
	{
		Name: "decision", Further: true, Example: "defer",
		Help: "What a person has decided for the unit: do, defer, keep or done.",
	},
	{
		Name: "decision month", Further: true, Kind: Date, Example: "2027-03",
		Help: `The month of that decision's work. Beside a decision, "month" is enough.`,
	},
	{
		Name: "decision reason", Further: true, Example: "Road closed until spring",
		Help: `Why it was decided. Beside a decision, "reason" is enough.`,
	},
	{
		Name: "decided by", Further: true, Example: "Operations",
		Help: "Who decided it.",
	},
}
