package templates

// Blank is the wording and the sheets of the blank workbook. What each setting
// and column means comes from package fields.
type Blank struct {
	Title string
	// Steps and Cautions make up the guide.
	Steps, Cautions []string
	// CostsIntro stands above the settings.
	CostsIntro string
	// Forms holds a sheet for each form of failure records.
	Forms []BlankForm
}

// BlankForm is an empty table of failure records.
type BlankForm struct {
	Sheet string
	// Form and Columns are named as in package fields. Form may be empty where there is Help.
	Form    string
	Columns []string
	// Headings holds those that are not their columns' names.
	Headings map[string]string
	// Help stands above the table, in place of its Form's.
	Help string
	// When says who should use the sheet.
	When string
	// Years is set where the user heads further columns with calendar years.
	Years bool
}

// BlankWorkbook returns the definition of the blank workbook.
func BlankWorkbook() Blank {
	return Blank{
		Title: "When to replace: your records and costs",
		Steps: []string{
			"On the Costs sheet, fill in what a failure costs and what a planned replacement costs. " +
				"All the rest is optional.",
			"Put your records on the one sheet below that suits them. Leave the others empty, or delete them. " +
				"Click a cell to see what goes in it.",
			"Save the workbook and drop it on the wearout program. The results and the memo appear beside it.",
		},
		Cautions: []string{
			"Include the units that have not failed. Failures alone make lives look far too short.",
			"If some units are older than your failure records, say on the Costs sheet when the records began. " +
				"Otherwise their early failures seem never to have happened.",
			"Enter each failure once. Different classes can use different sheets.",
			"A register may have further columns, such as maker, length, cause or each unit's own costs. " +
				"Where units are repaired, list every failure in the log.",
			"You may not need this workbook at all: " +
				"wearout finds these tables by their headers in the files that you already have.",
		},
		CostsIntro: "Only the first two are needed. To give a class its own figures, type its name at the top of a " +
			"free column.",
		Forms: []BlankForm{
			{
				Sheet: "Yearly totals", Form: "yearly totals",
				Columns: []string{"class", "year", "installed", "failures"},
				When:    "You have only counts for each year: how many units failed, and how many were installed.",
				Help: "One row for each calendar year, from when the first units still in service were installed. " +
					"Count replacements among those installed. Leave the failures empty for years with no records.",
			},
			{
				Sheet: "Yearly counts", Columns: []string{"class", "year", "survivors", "failures"},
				Headings: map[string]string{"survivors": "units in service"},
				When:     "You have only counts for each year: how many units failed, and how many were in service.",
				Help: "One row for each calendar year. If you know how many were installed each year, use Yearly " +
					"totals, which tells more.",
			},
			{
				Sheet: "Register", Form: "register, dates",
				Columns: []string{"class", "asset id", "install date", "failure date", "removal date", "count"},
				When: "You have a list of the units, with the day on which each was installed. " +
					"This gives the fullest results, with a work list.",
			},
			{
				Sheet: "Register by year", Form: "register, years",
				Columns: []string{"class", "asset id", "install year", "failure year", "removal year", "count"},
				When:    "You have a list of the units, with the year in which each was installed.",
			},
			{
				Sheet: "Failure log", Form: "failure log", Columns: []string{"asset id", "failure date"},
				When: "Your failures are in a list of their own. Fill in a register too, without its failures.",
			},
			{
				Sheet: "Grades", Columns: []string{"asset id", "inspection date", "condition"},
				When: "You inspect units and grade them. Fill in a register too, if you have one.",
				Help: "One row for each inspection of a unit, with the grade that it gave.",
			},
			{
				Sheet: "Ages", Form: "register, ages",
				Columns:  []string{"class", "asset id", "age", "failed", "entry age", "count"},
				Headings: map[string]string{"age": "age (years)", "entry age": "entry age (years)"},
				When:     "You know each unit's age, or its hours or operations, but not its dates.",
				Help: "One row for each unit, with its age at failure or its age today. " +
					"For months, days or hours, change the unit in the headings.",
			},
			{
				Sheet: "Life table", Form: "life table",
				Columns: []string{"class", "year of service", "failures", "survivors", "removed"},
				When: "You have counts by age, not by calendar year: " +
					"how many units failed at each age, and how many still work.",
			},
			{
				Sheet: "Cohorts", Form: "cohort matrix",
				Columns: []string{"class", "install year", "installed"}, Years: true,
				When: "You have each year's failures split by the year in which the failed units were installed.",
			},
			{
				Sheet: "Inspections", Form: "inspections", Columns: []string{"class", "age from", "age to", "count"},
				Headings: map[string]string{"age from": "age from (years)", "age to": "age to (years)"},
				Help: "Units that failed between two ages, or were still working at the first. " +
					"For months, days or hours, change the unit in the headings.",
				When: "Failures are found only when units are inspected, so you know each only between two ages.",
			},
		},
	}
}
