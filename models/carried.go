package models

// Carried is what a results workbook keeps for the runs that follow from it.
type Carried struct {
	// Settings holds the sheets of each settings file, the nearest file first.
	Settings [][]OriginalSheet
	// Decisions is what people have typed into work lists, obeyed or not.
	Decisions []TypedDecision
	// Unfilled names the sheets of the first workbook that are as the blank one has them: a title
	// that is the sheet's name, a line of help, and a header with no rows.
	Unfilled []string
}

// TypedDecision is a row that a person has typed into a results workbook.
type TypedDecision struct {
	// The Ruling is empty for a mere note.
	UnitDecision
	// Since is the date of the records in the workbook where it was first typed.
	Since Date
	// Lapsed says why it is no longer obeyed, and is empty while it is.
	Lapsed string
}

// A result sheet that a later run reads has one of these under SheetNameMark.
const (
	WorkListSheet  = "wearout work list"
	DecisionsSheet = "wearout decisions"
	// WrittenSheet is hidden, and tells what the program wrote from what people have typed since.
	// Its first row has the date of the records and then every heading of the other two sheets.
	// A copy of the Decisions sheet's table follows.
	WrittenSheet = "wearout written"
	// SettingsSheet is followed by the file's place in Settings, a colon, and the sheet's own name.
	SettingsSheet = "wearout settings "
)

// The headings by which those sheets are read.
const (
	ClassHeading     = "Class"
	IDHeading        = "Asset id"
	DecisionHeading  = "Decision"
	MonthHeading     = "Month"
	ReasonHeading    = "Reason"
	DecidedByHeading = "Decided by"
	SinceHeading     = "Typed on records to"
	LapsedHeading    = "No longer obeyed, because"
)

// Rulings lists them all.
func Rulings() []Ruling { return []Ruling{RuledDo, RuledDefer, RuledKeep, RuledDone} }
