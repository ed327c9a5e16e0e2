package fields

const (
	groupCosts       = "Costs"
	groupPlan        = "Current practice and plan"
	groupSteering    = "Budgets and targets"
	groupCondition   = "Condition"
	groupRecords     = "Records"
	groupFitting     = "Lives and units"
	groupRepairs     = "Repairs"
	groupOpportunity = "Opportunities"
	groupWarranty    = "Warranty and salvage"
	groupSpares      = "Ordering a spare"
	groupJobs        = "Jobs"
	groupTriggers    = "Triggers"
	groupLife        = "A known life"
	groupMemo        = "Memo"
)

var settings = []Field{
	{
		Name: "failure cost", Group: groupCosts, Kind: Money, Range: positiveMoney, Required: true, Example: "12500",
		Help: "The whole cost of a failure: the replacement, the emergency work and the outage.",
		Synonyms: []string{"cost of failure", "cost per failure", "failure replacement cost", "corrective cost",
			"corrective replacement cost", "corrective maintenance cost", "unplanned cost",
			"unplanned replacement cost", "emergency cost", "emergency replacement cost", "reactive cost",
			"reactive replacement cost", "breakdown cost", "average failure cost"},
	},
	{
		Name: "planned cost", Group: groupCosts, Kind: Money, Range: positiveMoney, Required: true, Example: "2500",
		Help: "The whole cost of replacing a working unit at a planned time.",
		Synonyms: []string{"planned replacement cost", "preventive cost", "preventive replacement cost",
			"preventive maintenance cost", "scheduled cost", "scheduled replacement cost", "proactive cost",
			"proactive replacement cost", "pm cost", "cost per planned replacement", "average planned cost",
			"average planned replacement cost"},
	},
	{
		Name: "planned cost per metre", Group: groupCosts, Kind: Money, Range: positiveMoney, Example: "250",
		Help: "For units with a length; it adds to any planned cost. It may be per km, foot or mile.",
	},
	{
		Name: "consequence cost", Group: groupCosts, Kind: Money, Range: money, Example: "20000",
		Help: "What a failure costs others, if the failure cost leaves that out. It counts in decisions, and " +
			"not against the budget.",
		Synonyms: []string{"failure consequence cost", "cost of consequences", "social cost", "societal cost"},
	},
	{
		Name: "customers", Group: groupCosts, Kind: Number, Range: counts, Everyday: true, Example: "40",
		Help: "How many customers one failure cuts off.",
		Synonyms: []string{"customers served", "customers supplied", "customers connected", "customers affected",
			"customers interrupted", "number of customers", "customer count", "customers per unit"},
	},
	{
		Name: "cost per customer", Group: groupCosts, Kind: Money, Range: money, Example: "150",
		Help: "What a failure costs each of them. It adds to the consequence cost.",
		Synonyms: []string{"outage cost per customer", "interruption cost per customer",
			"cost per customer interrupted"},
	},
	{
		Name: "discount rate", Group: groupCosts, Kind: Share, Range: Range{Max: 1, OpenMax: true}, Example: "6%",
		Help: "The yearly rate at which future costs are discounted. Without it, policies are ranked by " +
			"long-run cost.",
		Synonyms: []string{"interest rate", "real discount rate", "annual discount rate", "cost of capital", "wacc",
			"discount"},
	},
	{
		Name: "discount factor", Group: groupCosts, Kind: Number, Range: Range{OpenMin: true, Max: 1}, Example: "0.94",
		Help: "In place of the discount rate: 1 / (1 + rate).",
	},
	{
		Name: "current replacement age", Group: groupPlan, Kind: Whole, Range: ordinals, Example: "25",
		Help: `The age at which units are replaced today, or "never" (the default) if they run to failure. ` +
			`Savings are measured against it.`,
		Synonyms: []string{"current practice", "current policy", "current replacement interval",
			"existing replacement age", "replacement age"},
	},
	{
		Name: "crew capacity", Group: groupPlan, Example: "20",
		Help: `The most planned work in a month: units, or a length such as "2 km". Without a class, it is for ` +
			`all together.`,
		Synonyms: []string{"crew capacity per month", "monthly crew capacity", "crew limit"},
	},
	{
		Name: "no work in", Group: groupPlan, Example: "Jan, Feb",
		Help:     "The months without planned work, as in Jan, Feb.",
		Synonyms: []string{"months without work", "blackout months"},
	},
	{
		Name: "group work by", Group: groupPlan, Example: "feeder",
		Help: "A column of the register whose units are best done in one month.",
	},
	{
		Name: "horizon", Group: groupPlan, Kind: Whole, Range: Range{Min: 1, Max: 100}, Example: "10",
		Help:     "How many years the plan covers; 10 by default.",
		Synonyms: []string{"planning horizon", "plan horizon", "forecast horizon", "plan years", "planning period"},
	},
	{
		Name: "shortest job", Group: groupPlan, Example: "30 m",
		Help:     "A shorter renewal is priced as this long. Without a fixed planned cost, the default is 30 m.",
		Synonyms: []string{"minimum job length", "shortest renewal", "minimum renewal length"},
	},
	{
		Name: "budget", Group: groupSteering, Kind: Money, Range: money, StudyWide: true, Example: "500000",
		Help:     "The most that can be spent in a year, on all classes together.",
		Synonyms: []string{"annual budget", "yearly budget", "budget per year", "replacement budget", "total budget"},
	},
	{
		Name: "planned work budget", Group: groupSteering, Kind: Money, Range: money, StudyWide: true,
		Example: "400000",
		Help:    "In place of the budget: a year's money for planned work alone, failures being paid from elsewhere.",
		Synonyms: []string{"planned budget", "capital budget", "capex budget", "renewal budget",
			"annual planned work budget"},
	},
	{
		Name: "budget use", Group: groupSteering, Kind: Choice, Choices: []string{"limit", "spend"}, StudyWide: true,
		Example: "spend",
		Help: "With limit (the default) the budget is a ceiling. With spend it all goes on the best work, even " +
			"where none pays.",
	},
	{
		Name: "year starts", Group: groupSteering, StudyWide: true, Example: "April",
		Help: "The first month of the financial year, by which budgets and totals then run.",
		Synonyms: []string{"financial year starts", "fiscal year starts", "financial year start", "fiscal year start",
			"budget year starts"},
	},
	{
		Name: "spent so far", Group: groupSteering, Kind: Money, Range: money, StudyWide: true, Example: "120000",
		Help:     "What has gone of this financial year's budget; by default from the records.",
		Synonyms: []string{"spent to date", "spend to date", "spending to date", "year to date spend", "ytd spend"},
	},
	{
		Name: "failure target", Group: groupSteering, Example: "40",
		Help: `The most failures to expect in a year, or a rate such as "8 per 100 km". Without a class, it is ` +
			`for all together.`,
		Synonyms: []string{"failure rate target", "break rate target", "break target"},
	},
	{
		Name: "condition target", Group: groupSteering, Kind: Share, Range: Range{Max: 1}, Example: "10%",
		Help: "The greatest share that may be poor, by length where units have one. Without a class, it is for " +
			"all together.",
		Synonyms: []string{"poor target", "most poor"},
	},
	{
		Name: "target year", Group: groupSteering, Kind: YearOrDate, Range: years, Example: "2035",
		Help: "The year from which the targets must hold; by default the plan's fifth.",
	},
	{
		Name: "grades", Group: groupCondition, Everyday: true, Example: "Good, Fair, Poor",
		Help: `The grades, best first, or a range such as "10 to 1". For a score, the cuts between its bands, ` +
			`best first.`,
		Synonyms: []string{"grade order", "grades best first", "condition scale"},
	},
	{
		Name: "poor from", Group: groupCondition, Example: "Poor",
		Help: "The first grade that is not acceptable; by default the worst. For a score, the cut past which " +
			"it is poor.",
		Synonyms: []string{"first poor grade", "poor threshold"},
	},
	{
		Name: "inspection cost", Group: groupCondition, Kind: Money, Range: money, Example: "90",
		Help:     "The cost of inspecting one unit. Without it, today's interval goes on.",
		Synonyms: []string{"cost per inspection"},
	},
	{
		Name: "refurbish cost", Group: groupCondition, Kind: Money, Range: positiveMoney, Example: "1100",
		Help:     "The cost of refurbishing a unit, at most once in its life. It needs one of the next two.",
		Synonyms: []string{"refurbishment cost", "rehabilitation cost", "rehab cost", "reinforcement cost"},
	},
	{
		Name: "refurbish gains", Group: groupCondition, Kind: Number, Range: durations, Example: "15",
		Help:     "The years of life that refurbishing gains.",
		Synonyms: []string{"refurbishment gains", "life extension"},
	},
	{
		Name: "refurbished to", Group: groupCondition, Example: "Fair",
		Help:     "In place of that: the grade which a refurbished unit has.",
		Synonyms: []string{"refurbish to", "grade after refurbishment"},
	},
	{
		Name: "records from", Group: groupRecords, Kind: YearOrDate, Range: years, Example: "1997",
		Help: `The year or day on which the recording of failures began, if some units are older than that; ` +
			`"start" if none is missing.`,
		Synonyms: []string{"records start", "records begin", "records since", "recorded from", "recorded since",
			"failures recorded from", "failures recorded since", "observation start"},
	},
	{
		Name: "as of", Group: groupRecords, Kind: YearOrDate, Range: years, Example: "2025-12-31",
		Help: "The last year or day that the records cover; by default their latest.",
		Synonyms: []string{"as of date", "as of year", "as at", "as at date", "records to", "records until",
			"records end", "observation end", "cut off date"},
	},
	{
		Name: "period", Group: groupRecords, Kind: Choice, Choices: []string{"year", "month", "week", "day", "cycle"},
		Example: "year",
		Help: "The unit of every age, duration and chance: year, month, week, day, or cycle for any other " +
			"measure, such as hours.",
		Synonyms: []string{"time unit", "unit of time", "age unit"},
	},
	{
		Name: "date order", Group: groupRecords, Kind: Choice, Choices: []string{"day first", "month first"},
		StudyWide: true, Example: "day first",
		Help:     "How to read a date typed as 03/04/2020. Usually the other dates settle it.",
		Synonyms: []string{"day month order"},
	},
	{
		Name: "earliest install year", Group: groupRecords, Kind: YearOrDate, Range: years, StudyWide: true,
		Example:  "1921",
		Help:     "Settles the century of install dates typed as 03/15/21: none is before this year.",
		Synonyms: []string{"first install year", "two digit years from"},
	},
	{
		Name: "decimal mark", Group: groupRecords, Kind: Choice, Choices: []string{"point", "comma"}, StudyWide: true,
		Example:  "point",
		Help:     "How to read a number typed as 1.250 or 1,250. Usually the other numbers settle it.",
		Synonyms: []string{"decimal separator"},
	},
	{
		Name: "encoding", Group: groupRecords, StudyWide: true, Example: "windows-1251",
		Help:     "The code page of text files, such as windows-1251, where wearout cannot tell.",
		Synonyms: []string{"code page", "text encoding"},
	},
	{
		Name: "struck rows", Group: groupRecords, Kind: Choice, Choices: []string{"keep", "omit"}, StudyWide: true,
		Example:  "omit",
		Help:     "Whether to keep or omit struck-through records. By default they are kept, with a warning.",
		Synonyms: []string{"struck out rows", "struck through rows", "crossed out rows"},
	},
	{
		Name: "life", Group: groupFitting, Kind: Choice, Everyday: true, Example: "weibull",
		Choices: []string{"best", "weibull", "lognormal", "log-logistic", "gamma", "gompertz", "weibull-plus-random",
			"bathtub", "mixture"},
		Help: "The life curve: best (the default), weibull, lognormal, log-logistic, gamma, gompertz, " +
			"weibull-plus-random, bathtub or mixture.",
		Synonyms: []string{"life curve", "life distribution"},
	},
	{
		Name: "removals", Group: groupFitting, Kind: Choice, Choices: []string{"continue", "stop"}, Everyday: true,
		Example: "continue",
		Help:    "Whether taking units out unfailed will continue or stop. By default the records decide.",
	},
	{
		Name: "factors", Group: groupFitting, Kind: Choice, Choices: []string{"auto", "none"}, Everyday: true,
		Example: "none",
		Help:    "With none (not auto), units are told apart by maker, place or install year only if you ask.",
	},
	{
		Name: "on failure", Group: groupRepairs, Kind: Choice, Choices: []string{"replace", "renew", "repair"},
		Everyday: true, Example: "repair",
		Help: "What follows a failure: replace (the unit is gone), renew (a new one takes its id) or repair. By " +
			"default the records decide.",
	},
	{
		Name: "unit spread", Group: groupRepairs, Kind: Choice, Choices: []string{"auto", "none"}, Example: "none",
		Help: "With none, a repaired unit's own failures do not change its risk. The default is auto.",
	},
	{
		Name: "replaced with", Group: groupRepairs, Example: "PVC",
		Help:     "The class whose life a replacement has; by default the unit's own.",
		Synonyms: []string{"replace with", "renewed with", "relaid in", "replacement class"},
	},
	{
		Name: "opportunistic cost", Group: groupOpportunity, Kind: Money, Range: positiveMoney, Example: "1800",
		Help:     "The whole cost of replacing a working unit when other work gives the opportunity.",
		Synonyms: []string{"opportunity cost", "opportunistic replacement cost", "opportunity replacement cost"},
	},
	{
		Name: "opportunity chance", Group: groupOpportunity, Kind: Share, Range: Range{Max: 1}, Example: "5%",
		Help: "The chance that a unit meets an opportunity in any one period.",
		Synonyms: []string{"opportunity probability", "chance of opportunity", "opportunity chance per year",
			"opportunity rate"},
	},
	{
		Name: "opportunity from", Group: groupOpportunity, Kind: Whole, Range: ages, Example: "4",
		Help:     "Opportunities are taken only after this age; by default the best is found.",
		Synonyms: []string{"opportunity from age", "opportunity start", "opportunity after"},
	},
	{
		Name: "priority", Group: groupOpportunity, Example: "failure > opportunistic > planned",
		Help: `What a period counts as when events coincide, or a mix such as "60% planned > failure; 40% ` +
			`failure > planned". By default: failure, then the cheaper of the other two.`,
		Synonyms: []string{"priority order", "event priority", "replacement priority"},
	},
	{
		Name: "warranty years", Group: groupWarranty, Kind: Whole, Range: ages, Example: "5",
		Help:     "How many periods the warranty lasts.",
		Synonyms: []string{"warranty", "warranty period", "warranty length", "warranty term", "warranty months"},
	},
	{
		Name: "purchase price", Group: groupWarranty, Kind: Money, Range: money, Example: "1500",
		Help:     "The price of a new unit, on which the warranty's rebate is based.",
		Synonyms: []string{"purchase cost", "unit price"},
	},
	{
		Name: "salvage per year", Group: groupWarranty, Kind: Money, Range: money, Example: "20",
		Help:     "What a working unit fetches for each period of life that it is expected to have left.",
		Synonyms: []string{"salvage value per year", "salvage per period", "salvage per month"},
	},
	{
		Name: "lead time", Group: groupSpares, Kind: Number, Range: ages, Example: "1",
		Help:     "How many periods a spare takes to arrive.",
		Synonyms: []string{"delivery time", "order lead time", "spare lead time"},
	},
	{
		Name: "rush order cost", Group: groupSpares, Kind: Money, Range: money, Example: "4000",
		Help:     "The cost of a spare ordered after a failure.",
		Synonyms: []string{"expedited order cost", "emergency order cost"},
	},
	{
		Name: "regular order cost", Group: groupSpares, Kind: Money, Range: money, Example: "1500",
		Help:     "The cost of a spare ordered ahead of failure.",
		Synonyms: []string{"normal order cost", "standard order cost"},
	},
	{
		Name: "repair cost", Group: groupSpares, Kind: Money, Range: money, Example: "900",
		Help:     "The cost of each stopgap repair while waiting for the spare.",
		Synonyms: []string{"minimal repair cost"},
	},
	{
		Name: "holding cost", Group: groupSpares, Kind: Money, Range: money, Example: "100",
		Help:     "The cost of keeping a spare in stock for one period.",
		Synonyms: []string{"storage cost", "inventory cost", "carrying cost", "holding cost per year"},
	},
	{
		Name: "disposal cost", Group: groupSpares, Kind: Money, Range: Range{Min: -maxMoney, Max: maxMoney},
		Example:  "50",
		Help:     "The cost of disposing of the old unit.",
		Synonyms: []string{"scrapping cost"},
	},
	{
		Name: "job length", Group: groupJobs, Kind: Number, Range: durations, Example: "2",
		Help:     "The mean length of a job: a spell of work that is best not interrupted.",
		Synonyms: []string{"mean job length", "job duration"},
	},
	{
		Name: "job shape", Group: groupJobs, Kind: Number, Range: Range{OpenMin: true, Max: 1e6}, Example: "1",
		Help: "The gamma shape of job lengths: 1 (the default) is random, higher more regular.",
	},
	{
		Name: "job end cost", Group: groupJobs, Kind: Money, Range: positiveMoney, Example: "2000",
		Help: "The whole cost of replacing a working unit at the end of a job.",
	},
	{
		Name: "overtime cost", Group: groupJobs, Kind: Money, Range: positiveMoney, Example: "2000",
		Help: "The whole cost of replacing at the first job's end after the planned age; by default the job end cost.",
	},
	{
		Name: "job count", Group: groupJobs, Kind: Whole, Range: Range{Min: 1, Max: 1e6}, Example: "4",
		Help:     "Replace after this many jobs; by default the best number is found.",
		Synonyms: []string{"number of jobs"},
	},
	{
		Name: "trigger 1 interval", Group: groupTriggers, Kind: Number, Range: durations, Example: "8",
		Help: "The mean time between outside events of one kind, such as roadworks, at which a unit can be replaced.",
	},
	{
		Name: "trigger 1 cost", Group: groupTriggers, Kind: Money, Range: positiveMoney, Example: "2000",
		Help: "The whole cost of replacing a working unit at such an event.",
	},
	{
		Name: "trigger 2 interval", Group: groupTriggers, Kind: Number, Range: durations, Example: "12",
		Help: "The same for a second kind of event. Number further kinds 3, 4 and so on.",
	},
	{
		Name: "trigger 2 cost", Group: groupTriggers, Kind: Money, Range: positiveMoney, Example: "2200",
		Help: "The whole cost of replacing a working unit at the second kind of event.",
	},
	{
		Name: "shape", Group: groupLife, Kind: Number, Range: Range{OpenMin: true, Max: 1000}, Example: "2.85",
		Help: "The Weibull shape. With scale or q it is used instead of a fit; alone, it fixes the shape and " +
			"the scale is fitted.",
		Synonyms: []string{"weibull shape", "shape parameter", "weibull beta", "beta"},
	},
	{
		Name: "scale", Group: groupLife, Kind: Number, Range: durations, Example: "14.3",
		Help:     "The Weibull scale: the age by which 63% of units have failed.",
		Synonyms: []string{"weibull scale", "scale parameter", "characteristic life", "weibull eta", "eta"},
	},
	{
		Name: "q", Group: groupLife, Kind: Number, Range: openUnit, Example: "0.9995",
		Help:     "In place of the scale: the chance of surviving the first period.",
		Synonyms: []string{"weibull q"},
	},
	{
		Name: "negative binomial p", Group: groupLife, Kind: Share, Range: openUnit, Example: "0.1",
		Help: "In place of a Weibull life: the p of a negative binomial life of order 2.",
	},
	{
		Name: "currency", Group: groupMemo, StudyWide: true, Example: "EUR",
		Help: "The symbol or code shown with money; by default the one typed with the costs.",
	},
	{
		Name: "paper", Group: groupMemo, Kind: Choice, Choices: []string{"a4", "letter"}, StudyWide: true,
		Everyday: true, Example: "letter",
		Help:     "The memo's paper: a4 (the default) or letter.",
		Synonyms: []string{"paper size"},
	},
	{
		Name: "detail", Group: groupMemo, Kind: Choice, Choices: []string{"brief", "full"}, StudyWide: true,
		Everyday: true, Example: "full",
		Help:     "How much the memo and the workbook show: brief (the default) or full.",
		Synonyms: []string{"level of detail", "memo detail"},
	},
	{
		Name: "organisation", Group: groupMemo, StudyWide: true, Example: "Example Power",
		Help:     "The name at the head of the memo.",
		Synonyms: []string{"company", "utility"},
	},
	{
		Name: "prepared by", Group: groupMemo, StudyWide: true, Example: "Asset planning",
		Help:     "The name in the memo's sign-off block.",
		Synonyms: []string{"author"},
	},
}
