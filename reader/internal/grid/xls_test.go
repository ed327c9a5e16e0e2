package grid

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
)

// record packs fields of fixed sizes, and text, little end first.
func record(kind recordType, fields ...any) []byte {
	var data []byte
	for _, field := range fields {
		switch field := field.(type) {
		case string:
			data = append(data, field...)
		case int:
			data = binary.LittleEndian.AppendUint16(data, uint16(field))
		default:
			data = must(binary.Append(data, binary.LittleEndian, field))
		}
	}
	return append(must(binary.Append(nil, binary.LittleEndian, [2]uint16{uint16(kind), uint16(len(data))})), data...)
}

// recordsOf returns a workbook of one sheet, Log.
func recordsOf(version int, globals []byte, sheet ...[]byte) []byte {
	name := map[int]string{0x500: "\x03Log", 0x600: "\x03\x00Log"}[version]
	head := func(offset int) []byte {
		return slices.Concat(record(recordBegin, version, 5), record(recordSheet, uint32(offset), 0, name), globals, record(recordEnd))
	}
	return slices.Concat(head(len(head(0))), record(recordBegin, version, 0x10), bytes.Join(sheet, nil), record(recordEnd))
}

func formulaRecord(column int, result uint64) []byte {
	return record(recordFormula, 0, column, 0, result, 0, uint32(0), 0)
}

func TestXLSRecords(t *testing.T) {
	const textResult, emptyResult = 0xffff << 48, 0xffff<<48 | 3
	number, zero, seven := record(recordNumber, 0, 0, 0, 1.5), formulaRecord(1, 0), formulaRecord(2, math.Float64bits(7))
	// The second string turns from narrow to wide letters, and has a run of fonts after it.
	split := slices.Concat(record(recordStrings, uint64(0), 1, "\x00a", 3, "\x08", 1, "b"), record(recordContinue, "\x01\x8a\x8bc\x00", 0), record(recordContinue, 0, 1, "\x00d"))
	for want, records := range map[string][]byte{
		`A1 "b變c", B1 "d"`:   recordsOf(0x600, split, record(recordSharedText, 0, 0, 0, uint32(1)), record(recordSharedText, 0, 1, 0, uint32(2))),
		`A1 "Жук"`:           recordsOf(0x500, record(recordCodePage, 1251), record(recordText, 0, 0, 0, 3, "\xc6\xf3\xea")),
		"B2 -3, C2 12.34":    recordsOf(0x600, nil, record(recordShortRun, 1, 1, 0, int32(-3<<2|2), 0, int32(1234<<2|3), 2)),
		"A1 1.5, A2 TRUE":    recordsOf(0x600, nil, record(recordBoolOrError, 1, 0, 0, "\x01\x00"), number, number),
		"A1 #REF!":           recordsOf(0x600, nil, record(recordBoolOrError, 0, 0, 0, "\x17\x01"), record(recordBegin, 0x600, 0x20), number, record(recordEnd)),
		`A1 "yes"`:           recordsOf(0x600, nil, formulaRecord(0, textResult), record(0x04bc), record(recordFormulaText, 3, "\x00yes")),
		"A1 ?, B1 ?":         recordsOf(0x600, nil, formulaRecord(0, emptyResult), zero),
		"B1 0":               recordsOf(0x600, record(recordEngine), formulaRecord(0, emptyResult), zero),
		"B1 0, C1 7":         recordsOf(0x600, nil, zero, seven),
		"B1 ?, C1 7":         recordsOf(0x600, record(recordEngine), record(recordUncalced, 0), zero, seven),
		"two values":         recordsOf(0x600, nil, number, record(recordNumber, 0, 0, 0, 2.5)),
		"a cell is missing":  recordsOf(0x600, nil, formulaRecord(0, textResult), number),
		"cell is missing":    recordsOf(0x600, nil, record(recordSharedText, 0, 0, 0, uint32(0))),
		"garbled":            recordsOf(0x600, nil, number, make([]byte, 512)),
		"protected .xls":     recordsOf(0x600, record(recordPassword, 1)),
		"than that of Excel": recordsOf(0x400, nil),
	} {
		book, err := openXLS(t.Context(), records)
		if err != nil {
			if !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %s", err, want)
			}
			continue
		}
		book.Sheets[0].dropBlanks()
		if got := listing(book.Sheets[0]); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	wantCells(t, "xlwt", saved("xlwt.xls"), "A1 1998, B1 ?")
}

func TestAnXLSSheetRemembersItsName(t *testing.T) {
	name := record(recordName, 0, "\x00", uint8(len(models.SheetNameMark)), 6, 0, 1, uint32(0), "\x00"+models.SheetNameMark, "\x17\x03\x00A/B")
	if got := must(openXLS(t.Context(), recordsOf(0x600, name))).Sheets[0].Origin; got != "A/B" {
		t.Errorf("got %q", got)
	}
}

func TestAFullXLSSheetIsDoubted(t *testing.T) {
	var rows [][]byte
	for row := range 1 << 16 {
		rows = append(rows, record(recordNumber, row, 0, 0, 1.5))
	}
	for length, want := range map[int]int{1 << 16: 1, 60_000: 0} {
		if doubts := must(openXLS(t.Context(), recordsOf(0x600, nil, rows[:length]...))).Doubts; len(doubts) != want {
			t.Errorf("%d rows: doubts %v", length, doubts)
		}
	}
}

func TestAFileCutShortIsRefusedOrWhole(t *testing.T) {
	for _, name := range []string{"looks.xls", "xlwt.xls", "looks.ods", "libreoffice.html"} {
		data := saved(name)
		whole := open(t, data)
		for length := 1 + max(0, bytes.Index(data, []byte("<table "))) + 8; length < len(data); length += 1 + len(data)/300 {
			if book := checkedBook(t, data[:length]); book != nil && listing(book.Sheets[len(whole.Sheets)-1]) != listing(whole.Sheets[len(whole.Sheets)-1]) {
				t.Fatalf("the first %d bytes of %s pass for a workbook", length, name)
			}
		}
	}
}

const secret = "pâté"

// encrypted pads a workbook, as excelize garbles one of under 4 kB.
func encrypted(book parts) []byte {
	book["padding"] = strings.Repeat(" ", 4096)
	return must(excelize.Encrypt(book.zip(), &excelize.Options{Password: secret}))
}

func TestOnlyASmallEncryptedFileIsSearchedForResults(t *testing.T) {
	plain := sheetOf("").with("<calcPr/>", `<definedNames><definedName name="`+models.ResultSheetMark+`" localSheetId="0">1</definedName></definedNames>`)
	locked := encrypted(plain)
	if large := append(slices.Clone(locked), make([]byte, MaxFileBytes/2)...); !HasResults(t.Context(), locked, secret) || HasResults(t.Context(), large, secret) {
		t.Error("only the small file should be known for results")
	}
}

func FuzzXLS(f *testing.F) {
	for _, name := range []string{"libreoffice.xls", "xlwt.xls"} {
		f.Add(must(must(listStreams(saved(name))).read("workbook")))
	}
	f.Add(recordsOf(0x500, record(recordCodePage, 932), record(recordText, 0, 0, 0, 2, "\x93\x8c"), record(recordShortRun, 1, 1, 0, int32(6), 1)))
	f.Fuzz(func(t *testing.T, records []byte) {
		checked(t, len(records), func() (*Book, error) {
			book, err := openXLS(t.Context(), records)
			for i := 0; err == nil && i < len(book.Sheets); i++ {
				book.Sheets[i].dropBlanks()
			}
			return book, err
		})
	})
}

// FuzzCompound is for the libraries that read the container and decrypt it.
func FuzzCompound(f *testing.F) {
	f.Add(saved("libreoffice.xls"))
	f.Add(saved("xlwt.xls"))
	f.Add(encrypted(sheetOf(twoRows)))
	f.Fuzz(func(t *testing.T, data []byte) { checkedBook(t, data) })
}
