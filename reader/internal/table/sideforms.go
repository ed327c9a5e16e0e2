package table

// sideForm is a form of table that is known by a few headers of its own.
type sideForm struct {
	kind Kind
	// name is the form's name for users.
	name string
	// fits reports whether a table has the form. If it has, fits may also give columns their fields.
	fits func(*Table) bool
	// reads lists the columns that are read, besides the class. Every row has a figure in the first that the table has.
	reads []string
}

// sideForms returns the forms that are tried, in order, before those of failure records and costs.
func sideForms() []sideForm { return nil }
