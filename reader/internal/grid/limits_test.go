package grid

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/klauspost/compress/zip"
)

func TestPastALimitAFileIsRefused(t *testing.T) {
	longest := strings.Repeat("é", maxCellLength)
	textCell := func(text string) []byte { return sheetOf(`<row><c t="str"><v>` + text + `</v></c></row>`).zip() }
	if got := at(open(t, textCell(longest)).Sheets[0], "A1").Text; got != longest {
		t.Errorf("the longest cell came back with %d bytes", len(got))
	}
	wantRefusal(t, textCell(longest+"e"), "cell A1: A cell holds more than 32,767 characters")
	wantRefusal(t, textCell(strings.Repeat("e", 2*windowBytes)), "cell A1: A cell holds more than 32,767 characters")
	wantRefusal(t, []byte("a,b\n1,"+longest+"e"), "cell B2: A cell holds more than 32,767 characters")
	uses := sheetOf(strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 2000))
	wantRefusal(t, uses.with("pole", longest).zip(), "80 MB of text")
	wantRefusal(t, sheetOf(`<row r="1048577"/>`).zip(), "1,048,576 rows")
	wantRefusal(t, []byte("a"+strings.Repeat("\n", 1<<20)+"b"), "1,048,576 rows")
	wantRefusal(t, []byte(strings.Repeat("1,", 1<<14)+"1"), "16,384 columns")
	wantRefusal(t, make([]byte, MaxFileBytes+1), "larger than 150 MB")
	wantRefusal(t, sheetOf("").with("<xf/>", strings.Repeat("<xf/>", maxListed)).zip(), "more than 200,000")
	wantRefusal(t, sheetOf("").with("</worksheet>", strings.Repeat("<a>", maxDepth)).zip(), "garbled")
}

// declaring returns a workbook whose sheet claims to unpack to that size.
func declaring(size uint64) []byte {
	var data bytes.Buffer
	archive, source := zip.NewWriter(&data), sheetOf(twoRows).zip()
	for _, file := range must(zip.NewReader(bytes.NewReader(source), int64(len(source)))).File {
		if file.Name == sheetPart {
			file.UncompressedSize64 = size
		}
		must(0, archive.Copy(file))
	}
	must(0, archive.Close())
	return data.Bytes()
}

func TestASheetIsHeldToTheSizeThatItDeclares(t *testing.T) {
	wantRefusal(t, declaring(maxUnpackedBytes), "unpacks to more than 1 GB")
	wantRefusal(t, declaring(100), "cut short or altered")
}

func TestAFullSheetOf16ColumnsIsWithinTheCellLimit(t *testing.T) {
	s := newStore()
	// A row and its id, as a shared string, each count as a cell.
	if err := s.spend((16 + 2) << 20); err != nil {
		t.Error(err)
	}
	if err := s.spend(1 << 20); err == nil {
		t.Error("a further column is let through")
	}
}

// register returns a workbook as Excel writes it, and a CSV file, of rows that
// hold an id, a class and dates.
func register(rows, columns int) (workbook, text []byte) {
	random := rand.New(rand.NewPCG(1, 1))
	var sheet, shared strings.Builder
	for row := 1; row <= rows; row++ {
		fmt.Fprintf(&shared, "<si><t>SW-%07d</t></si>", row)
		fmt.Fprintf(&sheet, `<row r="%d" spans="1:%d"><c r="A%[1]d" t="s"><v>%[3]d</v></c><c r="B%[1]d" t="s"><v>0</v></c>`, row, columns, row+1)
		text = fmt.Appendf(text, "SW-%07d,pole", row)
		for column := 2; column < columns; column++ {
			serial := 30000 + random.IntN(15000)
			fmt.Fprintf(&sheet, `<c r="%c%d" s="1"><v>%d</v></c>`, 'A'+column, row, serial)
			text = fmt.Appendf(text, ",%d", serial)
		}
		sheet.WriteString("</row>")
		text = append(text, '\n')
	}
	book := sheetOf(sheet.String())
	book["xl/sharedStrings.xml"] = strings.Replace(book["xl/sharedStrings.xml"], "</sst>", shared.String()+"</sst>", 1)
	return book.pack(zip.Deflate), text
}

func BenchmarkOpen100000Rows(b *testing.B) {
	workbook, text := register(100_000, 4)
	for name, data := range map[string][]byte{"xlsx": workbook, "csv": text} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				open(b, data)
			}
		})
	}
}
