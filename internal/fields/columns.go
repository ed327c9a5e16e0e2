package fields

var columns = []Field{
	{
		Name: "class", Example: "Pole switch",
		Help: "The asset type. Without this column the class is named after the sheet.",
		Synonyms: []string{"asset class", "asset type", "equipment type", "equipment class", "asset category",
			"asset group", "asset family", "class name", "unit type", "component type", "component", "category", "type", "material", "equipment", "asset"},
	},
	{
		Name: "asset id", Example: "PS-0001",
		Help: "The unit's own number or tag.",
		Synonyms: []string{"asset number", "asset tag", "asset ref", "asset code", "equipment id", "equipment number", "unit id",
			"unit number", "serial number", "serial", "facility id", "tag number", "tag", "id"},
	},
	{
		Name: "count", Kind: Whole, Range: counts, Example: "1",
		Help:     "How many units the row stands for; one if there is no such column.",
		Synonyms: []string{"quantity", "number of units", "unit count", "units", "number in state", "frequency", "number", "n"},
	},
	{
		Name: "year of service", Kind: Whole, Range: ordinals, Example: "1",
		Help:     "The year of a unit's life, 1 being the first.",
		Synonyms: []string{"service year", "year of life", "year of operation", "operating year", "month of service", "cycle of service", "event at", "month", "cycle"},
	},
	{
		Name: "age", Kind: Number, Range: ages, Example: "12.5",
		Help: "Time since installation. In a life table 0 is the first year.",
		Synonyms: []string{"asset age", "unit age", "time in service", "years in service", "months in service",
			"weeks in service", "days in service", "calendar days", "hours in service", "operating hours", "running hours", "state end time", "lifetime", "time", "duration",
			"years", "months", "weeks", "days", "hours", "cycles", "operations", "miles", "kilometres", "km"},
	},
	{
		Name: "failure age", Kind: Number, Range: ages, Example: "12.5",
		Help:     "The age at which the unit failed; empty if it has not.",
		Synonyms: []string{"age at failure", "time to failure", "years to failure", "months to failure", "hours to failure", "cycles to failure", "failure time"},
	},
	{
		Name: "failures", Kind: Whole, Range: counts, Example: "3",
		Help: "How many units failed.",
		Synonyms: []string{"number of failures", "failure count", "number failed", "units failed", "failed units", "total failures",
			"breaks", "number of breaks", "faults", "number of faults", "breakdowns"},
	},
	{
		Name: "at risk", Kind: Whole, Range: counts, Example: "900",
		Help:     "How many units started that year of service.",
		Synonyms: []string{"number at risk", "units at risk", "n risk", "at start", "units at start", "in service at start", "exposed", "units exposed", "exposure"},
	},
	{
		Name: "survivors", Kind: Whole, Range: counts, Example: "40",
		Help: "How many units came through that year and were seen no further: those of that age in service today.",
		Synonyms: []string{"in service", "still in service", "units in service", "number in service", "number of survivors",
			"surviving", "still working", "suspensions", "censored", "censoring", "is censored", "right censored", "n censor", "n censored"},
	},
	{
		Name: "removed", Kind: Whole, Range: counts, Example: "2",
		Help:     "How many units were taken out unfailed after that year.",
		Synonyms: []string{"removals", "number removed", "units removed", "retired", "retirements", "withdrawn", "planned replacements", "preventive replacements"},
	},
	{
		Name: "inspected", Kind: Whole, Range: counts, Example: "40",
		Help:     "How many units of that age were inspected, the failed ones included.",
		Synonyms: []string{"number inspected", "units inspected", "number tested", "units tested", "number examined", "sample size", "tested", "examined"},
	},
	{
		Name: "install year", Kind: Year, Range: years, Example: "1998",
		Help: "The year in which the unit went into service.",
		Synonyms: []string{"year installed", "year of installation", "commissioning year", "year commissioned", "in service year",
			"year in service", "year laid", "year set", "year built", "construction year", "start year", "vintage", "cohort"},
	},
	{
		Name: "failure year", Kind: Year, Range: years, Example: "2015",
		Help:     "The year in which it failed; empty if it has not.",
		Synonyms: []string{"year failed", "year of failure", "first failure year", "break year", "first break year", "fault year"},
	},
	{
		Name: "removal year", Kind: Year, Range: years, Example: "2020",
		Help: "The year in which it was taken out without having failed.",
		Synonyms: []string{"year removed", "retirement year", "year retired", "decommissioning year", "year decommissioned",
			"year replaced", "abandoned year", "disposal year"},
	},
	{
		Name: "end year", Kind: Year, Range: years, Example: "2015",
		Help:     "The year in which its service ended, for the reason under status.",
		Synonyms: []string{"out of service year", "year out of service", "end of service year", "event year"},
	},
	{
		Name: "install date", Kind: Date, Example: "1998-04-17",
		Help: "The day on which the unit went into service.",
		Synonyms: []string{"date installed", "date of installation", "installed on", "commissioning date", "date commissioned", "commissioned",
			"in service date", "date in service", "in service since", "energised", "date energised", "date laid", "start date"},
	},
	{
		Name: "failure date", Kind: Date, Example: "2015-11-02",
		Help:     "The day on which it failed; empty if it has not.",
		Synonyms: []string{"date failed", "fail date", "date of failure", "failed on", "first failure date", "break date", "fault date", "breakdown date", "outage date", "incident date"},
	},
	{
		Name: "removal date", Kind: Date, Example: "2020-06-30",
		Help: "The day on which it was taken out without having failed.",
		Synonyms: []string{"date removed", "removed on", "retirement date", "date retired", "decommissioning date", "date decommissioned",
			"decommissioned", "date replaced", "replaced on", "replaced", "abandoned date", "disposal date"},
	},
	{
		Name: "end date", Kind: Date, Example: "2015-11-02",
		Help:     "The day on which its service ended, for the reason under status.",
		Synonyms: []string{"out of service date", "date out of service", "out of service", "end of service", "last seen", "event date"},
	},
	{
		Name: "replacement date", Kind: Date, Example: "2015-11-02",
		Help:     "The day on which a new unit took over the id.",
		Synonyms: []string{"changeout date", "renewal date", "date renewed", "swap date"},
	},
	{
		Name: "report date", Kind: Date, Example: "2015-11-03",
		Help:     "In a log: stands in for a missing failure date.",
		Synonyms: []string{"reported date", "reported on"},
	},
	{
		Name: "status", Kind: Status, Choices: []string{"failed", "removed", "in service"}, Example: "in service",
		Help: "Whether the unit failed, was removed unfailed, or is in service.",
		Synonyms: []string{"asset status", "current status", "service status", "outcome", "end reason", "removal reason", "retirement reason",
			"reason for removal", "reason for replacement", "replacement reason", "lifecycle status", "asset state",
			"asset lifecycle status", "state f or s", "state"},
	},
	{
		Name: "status date", Kind: Date, Further: true, Example: "2020-06-30",
		Help:     "The day of the last change of status. It dates the end of a unit that has left service.",
		Synonyms: []string{"status change date", "last status change", "status changed", "status since"},
	},
	{
		Name: "failed", Kind: Status, Choices: []string{"yes", "no"}, Example: "no",
		Help:     "Whether the unit failed at that age: yes or no, 1 or 0, or a status word.",
		Synonyms: []string{"has failed", "is failed", "failure", "failure flag", "failure indicator", "event"},
	},
	{
		Name: "work type", Example: "CM",
		Help:     "In a log: whether the work followed a failure.",
		Synonyms: []string{"maintenance type", "job type", "work order type", "wo type", "activity type", "work category"},
	},
	{
		Name: "event id", Example: "WO-1001",
		Help: "In a log: shared by the rows of one failure.",
		Synonyms: []string{"work order", "wo number", "work order number", "work order id", "incident id", "incident number",
			"event number", "ticket number"},
	},
	{
		Name: "cancelled", Kind: Status, Choices: []string{"yes", "no"}, Example: "no",
		Help:     "Yes on a row that does not count.",
		Synonyms: []string{"canceled", "deleted", "is deleted", "is cancelled", "is canceled"},
	},
	{
		Name: "is task", Kind: Status, Choices: []string{"yes", "no"}, Example: "no",
		Help: "In a log: yes on a row that is only a step of another work order.",
	},
	{
		Name: "site id", Example: "NORTH",
		Help: "Tells apart units with one asset id.",
	},
	{
		Name: "entry age", Kind: Number, Range: ages, Example: "5",
		Help:     "The unit's age when the recording of its failures began.",
		Synonyms: []string{"age at entry", "entry", "entry time", "truncation age"},
	},
	{
		Name: "time watched", Kind: Number, Range: ages, Example: "7.5",
		Help:     "How long the unit was watched, from its entry age. An age beside it is the entry age.",
		Synonyms: []string{"time observed", "follow up time", "time since entry"},
	},
	{
		Name: "year", Kind: Year, Range: years, Example: "2015",
		Help:     "The calendar year.",
		Synonyms: []string{"calendar year", "reporting year", "financial year", "fiscal year"},
	},
	{
		Name: "installed", Kind: Whole, Range: counts, Example: "120",
		Help:     "How many units were installed that year, replacements included.",
		Synonyms: []string{"number installed", "units installed", "quantity installed", "installations", "new units", "new installs", "new installations", "installs", "install", "additions", "cohort size"},
	},
	{
		Name: "age from", Kind: Number, Range: ages, Example: "10",
		Help:     "The age at which the units were last seen working.",
		Synonyms: []string{"from age", "start age", "lower age", "last seen working", "lower"},
	},
	{
		Name: "age to", Kind: Number, Range: ages, Example: "12",
		Help:     "The age at which they were found failed; empty if they were not.",
		Synonyms: []string{"to age", "end age", "upper age", "found failed", "upper"},
	},
	{
		Name: "cause", Further: true, Example: "corrosion",
		Help:     "Why the unit failed.",
		Synonyms: []string{"failure cause", "root cause", "cause code", "failure mode", "failure reason", "reason for failure", "failure mechanism", "mode"},
	},
	{
		Name: "factor", Further: true, Example: "coastal",
		Help: "Text or a number that scales the failure rate. Several columns may be named so.",
	},
	{
		Name: "length", Further: true, Example: "120",
		Help:     "The length of a pipe or cable, in m, km, ft, yd or miles.",
		Synonyms: []string{"pipe length", "cable length", "segment length", "Shape__Length"},
	},
	{
		Name: "risk multiplier", Example: "2",
		Help:     "Your own judgement of how much likelier the unit is to fail.",
		Synonyms: []string{"failure rate multiplier", "hazard multiplier"},
	},
	{
		Name: "condition", Further: true, Example: "poor",
		Help:     "A grade, to be looked up in a table of risk multipliers.",
		Synonyms: []string{"condition score", "condition grade", "condition rating", "health index", "asset condition", "condition code", "health score"},
	},
	{
		Name: "their header", Example: "WATMAINID",
		Help:     "In a table of headers: a header as your file has it.",
		Synonyms: []string{"your header", "my header"},
	},
	{
		Name: "their value", Example: "K7",
		Help:     "In a table of headers: a code as your file has it.",
		Synonyms: []string{"your value", "my value", "their code"},
	},
	{
		Name: "means", Example: "asset id",
		Help:     "In a table of headers: what the header or the code stands for.",
		Synonyms: []string{"maps to", "read as"},
	},
}

var forms = []Form{
	{
		Name:     "life table",
		Required: [][]string{{"year of service", "age"}, {"failures"}, {"at risk", "survivors"}},
		Optional: []string{"removed"},
		Help:     "One row for each year of service, with how many units failed in it.",
	},
	{
		Name:     "register, years",
		Required: [][]string{{"install year"}, {"failure year", "end year"}},
		Optional: []string{"removal year", "status", "asset id", "count"},
		Help:     "One row for each unit, failed or not, with the years in which it was installed and failed.",
	},
	{
		Name:     "register, dates",
		Required: [][]string{{"install date"}, {"failure date", "end date"}},
		Optional: []string{"removal date", "status", "asset id", "count"},
		Help:     "One row for each unit, failed or not, with the days on which it was installed and failed.",
	},
	{
		Name:     "register, ages",
		Required: [][]string{{"age"}, {"failed", "status", "failure age"}},
		Optional: []string{"entry age", "asset id", "count"},
		Help:     "One row for each unit, with its age at failure or its age today.",
	},
	{
		Name:     "failure log",
		Required: [][]string{{"asset id"}, {"failure date", "failure year"}},
		Help:     "One row for each failure, joined by asset id to a register of all the units.",
	},
	{
		Name:     "cohort matrix",
		Required: [][]string{{"install year"}, {"installed"}},
		Help:     "One row for each install year, then a column of failure counts for each calendar year.",
	},
	{
		Name:     "yearly totals",
		Required: [][]string{{"year"}, {"installed"}, {"failures"}},
		Help:     "One row for each calendar year, where the ages at failure are unknown.",
	},
	{
		Name:     "inspections",
		Required: [][]string{{"age from"}, {"age to"}},
		Optional: []string{"count", "status", "entry age"},
		Help:     "Units that failed between two ages, or were still working at the first.",
	},
}
