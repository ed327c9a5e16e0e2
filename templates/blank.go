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
	// Form and Columns are named as in package fields.
	Form    string
	Columns []string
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
			"On the Costs sheet, fill in what a failure costs and what a planned replacement costs. All the rest is optional.",
			"Put your records on the one sheet below that suits them. Leave the others empty, or delete them. Click a cell to see what goes in it.",
			"Save the workbook and drop it on the wearout program. The results and the memo appear beside it.",
		},
		Cautions: []string{
			"Include the units that have not failed. Failures alone make lives look far too short.",
			"If some units are older than your failure records, say on the Costs sheet when the records began. Otherwise their early failures seem never to have happened.",
			"Enter each failure once. Different classes can use different sheets.",
			"A register may have further columns, such as maker, length, cause or each unit's own costs. Where units are repaired, list every failure in the log.",
			"You may not need this workbook at all: wearout finds these tables by their headers in the files that you already have.",
		},
		CostsIntro: "Only the first two are needed. To give a class its own figures, type its name at the top of a free column.",
		Forms: []BlankForm{
			{
				Sheet: "Register", Form: "register, dates", Columns: []string{"class", "asset id", "install date", "failure date", "removal date", "count"},
				When: "You know the day on which each unit was installed. This gives the fullest results, with a work list.",
			},
			{
				Sheet: "Register by year", Form: "register, years", Columns: []string{"class", "asset id", "install year", "failure year", "removal year", "count"},
				When: "You know only the year in which each unit was installed.",
			},
			{
				Sheet: "Failure log", Form: "failure log", Columns: []string{"asset id", "failure date"},
				When: "Your failures are in a list of their own. Fill in a register too, without its failures.",
			},
			{
				Sheet: "Ages", Form: "register, ages", Columns: []string{"class", "asset id", "age", "failed", "entry age", "count"},
				When: "You know each unit's age, or its hours or operations, but not its dates.",
			},
			{
				Sheet: "Life table", Form: "life table", Columns: []string{"class", "year of service", "failures", "survivors", "removed"},
				When: "You have counts of failures and of working units by age.",
			},
			{
				Sheet: "Cohorts", Form: "cohort matrix", Columns: []string{"class", "install year", "installed"}, Years: true,
				When: "You count each year's failures by the year in which the units were installed.",
			},
			{
				Sheet: "Yearly totals", Form: "yearly totals", Columns: []string{"class", "year", "installed", "failures"},
				When: "You know how many units were installed and how many failed each year, and nothing more.",
			},
			{
				Sheet: "Inspections", Form: "inspections", Columns: []string{"class", "age from", "age to", "count"},
				When: "Failures are found only when units are inspected.",
			},
		},
	}
}
