package workbook

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/report/internal/xlsx"
)

// answerSheet is a sheet of a settings file, known by its first row wherever it has been moved.
type answerSheet struct {
	name    string
	headers []string
	rows    [][]models.OriginalCell
}

// AddAnswers returns a settings file with rows added under its own, which are left as they are.
// The file is nil for a new one.
func AddAnswers(file []byte, answers models.Answers) ([]byte, error) {
	texts := func(s string) models.OriginalCell { return models.OriginalCell{Kind: models.TextCell, Text: s} }
	costs := answerSheet{name: "Costs", headers: []string{"setting", "value", "class"}}
	for _, s := range answers.Settings {
		costs.rows = append(costs.rows, []models.OriginalCell{texts(s.Name), s.Value, texts(s.Class)})
	}
	headers := answerSheet{name: "Headers", headers: []string{"their header", "their value", "means"}}
	for _, m := range answers.Meanings {
		headers.rows = append(headers.rows, []models.OriginalCell{texts(m.Header), texts(m.Code), texts(m.Means)})
	}
	file, err := costs.addTo(file)
	if err != nil {
		return nil, err
	}
	return headers.addTo(file)
}

func (a answerSheet) addTo(file []byte) ([]byte, error) {
	if a.rows == nil {
		return file, nil
	}
	if added, err := a.appendTo(file); !errors.Is(err, errNoSheet) {
		return added, err
	}
	file, err := a.startIn(file)
	if err != nil {
		return nil, err
	}
	return a.appendTo(file)
}

var errNoSheet = errors.New("no sheet has the headers")

// startIn adds the sheet with its headers alone. excelize could overwrite a user's sheet in adding one.
func (a answerSheet) startIn(file []byte) ([]byte, error) {
	const width = 30
	book, err := xlsx.Open(file, program)
	if err != nil {
		return nil, err
	}
	c := newPainter(book, "").blankSheet(a.name, amber)
	var columns []*column
	for _, header := range a.headers {
		columns = append(columns, &column{heading: header})
		c.sheet.Columns = append(c.sheet.Columns, xlsx.Column{Width: width})
	}
	c.header(columns)
	c.sheet.Frozen.Row = c.last
	c.finish()
	if file == nil {
		book.Active = c.sheet
	}
	var out bytes.Buffer
	err = book.Write(context.Background(), &out)
	return out.Bytes(), err
}

func (a answerSheet) appendTo(file []byte) ([]byte, error) {
	if file == nil {
		return nil, errNoSheet
	}
	book, err := excelize.OpenReader(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	defer book.Close()
	name, last := a.findIn(book)
	if name == "" {
		return nil, errNoSheet
	}
	for i, row := range a.rows {
		for j, value := range row {
			if err := putAnswer(book, name, at(j+1, last+1+i), value); err != nil {
				return nil, err
			}
		}
	}
	out, err := book.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// findIn returns a sheet that is still one unbroken table under the headers, and its last row.
// Rows put under anything else might be read as part of that.
func (a answerSheet) findIn(book *excelize.File) (name string, last int) {
	for _, name := range book.GetSheetList() {
		rows, err := book.GetRows(name)
		if err != nil || len(rows) == 0 || len(rows[0]) < len(a.headers) ||
			!slices.EqualFunc(rows[0][:len(a.headers)], a.headers, strings.EqualFold) {
			continue
		}
		if !slices.ContainsFunc(rows, func(row []string) bool { return len(row) == 0 }) {
			return name, len(rows)
		}
	}
	return "", 0
}

// putAnswer always sets the format, since an emptied cell may have kept one that gives a unit.
func putAnswer(book *excelize.File, sheet, address string, value models.OriginalCell) error {
	code := "@"
	switch value.Kind {
	case models.NumberCell:
		code = givenMoney(value.Number).format.code(currencyPrefix(value.Currency))
	case models.PercentCell:
		code = givenPercent(value.Number).format.code("")
	}
	left := &excelize.Alignment{Horizontal: "left"}
	style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &code, Alignment: left})
	if err != nil {
		return err
	}
	if err := book.SetCellStyle(sheet, address, address, style); err != nil {
		return err
	}
	switch {
	case value.Kind != models.TextCell:
		return book.SetCellFloat(sheet, address, value.Number, -1, 64)
	case value.Text != "":
		return book.SetCellStr(sheet, address, value.Text)
	}
	return nil
}
