package reader

import (
	"wearout/reader/internal/settings"
	"wearout/reader/internal/table"
)

// readProgramme reads the tables of budgets and of people's decisions.
func (r *reading) readProgramme(book *settings.Book, rows *table.Reader) {}
