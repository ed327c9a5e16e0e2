package grid

import (
	"fmt"
	"html"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wearout/reader/internal/cell"
)

const webArchive = "MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n boundary=\"b\"\r\n\r\n" +
	"--b\r\nContent-Type: text/html; charset=windows-1251\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n" +
	"<html><table><tr><td>=C6=F3=\r\n=EA<td class=3Dp x:num=3D\"0.061\">6%</table></html>\r\n" +
	"--b\r\nContent-Type: text/css\r\nContent-Transfer-Encoding: base64\r\n\r\nLnB7bXNvLW51bWJlci1mb3JtYXQ6UGVyY2VudH0=\r\n--b--\r\n"

var webPages = map[string]string{
	"<TABLE><TR><TH>id<TH> install\n year <TR><TD>007<td>1998</TABLE>":                                                            `A1 "id", B1 "install year", A2 "007", B2 1998`,
	"<table><tr><td>&nbsp;</td><td/><td>a&amp;b<br>c<b>d</b></td><td><1</td></tr></table>":                                        `C1 "a&b\ncd", D1 "<1"`,
	"<html><title>x</title><script>'<table>'</script><h1>Poles</h1><table><tr><td>1.5</table><p>In $000</html>":                   `A1 "Poles", A3 1.5, A5 "In $000"`,
	"<table><tr><td>1.250<td>2,5</table><table><tr><td>3</table>":                                                                 `A1 "1.250", B1 2.5, A4 3`,
	"<table><tr><td rowspan=2 colspan=2>a<td>1<tr><td>2<tr><td>3</table>":                                                         `A1 "a", C1 1, C2 2, A3 3`,
	"<table><tr><td>1<td><table><tr><td>2</table><td>3<tr><td>4</table>":                                                          "A1 1, B1 2, C1 3, A2 4",
	"<table><tr><td>menu<td><table><tr><td>1<td>2<tr><td>3<td>4</table></table>":                                                  `A1 "menu", A3 1, B3 2, A4 3, B4 4`,
	"<html><body><table><tr><td>1<comment>no</comment><!-- <td>2 --></body>":                                                      "A1 1",
	"<meta charset=iso-8859-2><table><tr><td>\xb3\xf3d\xbc</table>":                                                               `A1 "łódź"`,
	"<meta charset=iso-8859-1><table><tr><td>Câble</table>":                                                                       `A1 "Câble"`,
	`<table><tr><td x:num="1250.456">1,250<td x:num>7<td x:num="0.06">6%<td sdval="0">#DIV/0!</table>`:                            `A1 1250.456, B1 7, C1 "6%", D1 #DIV/0!`,
	`<style>.d{mso-number-format:"dd\/mm\/yy"}</style><table><tr><td class=d x:num=36617>01/04/00</table>`:                        "A1 2000-04-01",
	`<table><tr><td style='mso-number-format:"Short Date"' x:num=35155>01/04/2000</table>`:                                        `A1 "01/04/2000"`,
	`<table><tr><td style='mso-number-format:"\0022$\0022\#\,\#\#0"' x:num=12.5>$13<td sdval=5 sdnum="1031;0;Standard">5</table>`: "A1 $12.5, B1 5",
	"id,note\n1,<table><tr><td>x</table>":                                                                                         `A1 "id", B1 "note", A2 1, B2 "<table><tr><td>x</table>"`,
	"<table><tr><td rowspan=0>a<td>1<tr><td>2<tbody><tr><td>3</table>":                                                            `A1 "a", B1 1, B2 2, A3 3`,
	"<table><thead><tr><th rowspan=2>id<th>year</thead><tr><td>1<td>2</table>":                                                    `A1 "id", B1 "year", A2 1, B2 2`,
	`<table><tr><td><span style="display:none">19<font>90</span>1990<td><div hidden>7</div>8</table>`:                             "A1 1990, B1 8",
	webArchive: `A1 "Жук", B1 6.1%`,
}

func TestWebPages(t *testing.T) {
	for page, want := range webPages {
		wantCells(t, page, []byte(page), want)
	}
	book := open(t, []byte(`<style>.old, .gone {text-decoration: line-through}</style><table><tr class=gone><td rowspan=9>a<td>b`+
		`<tr style="display: none"><td><s>c</s><td><del>d</del>e<td><span class=old>f</span></table>`))
	sheet := book.Sheets[0]
	if got := struckCells(sheet); !slices.Equal(got, []string{"A1", "B1", "B2", "D2"}) {
		t.Errorf("struck are %s", got)
	}
	if !book.Flat || sheet.Name != "log" || !sheet.Row(1).Hidden || !slices.Equal(sheet.Merges, []cell.Range{{Top: 1, Bottom: 2}}) {
		t.Errorf("the name %q, the hidden row or the merges %v are wrong", sheet.Name, sheet.Merges)
	}
}

func TestWebPagesThatLoseRowsAreRefused(t *testing.T) {
	for page, words := range map[string]string{
		"<table><tr><td>1</td></tr><tr><td>2":                                    "stops part of the way",
		"<table><tr><td>1<!-- <tr><td>2</table>":                                 "stops part of the way",
		`<table><tr><td title="6>1</td></tr><tr><td title=">2</td></tr></table>`: "A quotation mark",
		"<table><tr><td><select></td></tr><tr><td></select></td></tr></table>":   "garbled",
		"<table><tr>" + strings.Repeat("<td colspan=1000>a", 18) + "</table>":    "16,384 columns",
		strings.Repeat("<table><tr><td>", 300):                                   "garbled",
		webArchive[:len(webArchive)-20]:                                          "stops part of the way",
		webArchive[:strings.LastIndex(webArchive, "--b\r\n")]:                    "stops part of the way",
	} {
		wantRefusal(t, []byte(page), words)
	}
}

func TestATableReadsAsItsCSVTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	for range 100 {
		page, text := pick("<table>", "<!DOCTYPE html>\n<html><body><TABLE border=1><tbody>"), "sep=|\n"
		for range 6 {
			page += pick("<tr>", "\n<TR class=odd>\n")
			for range 4 {
				value := pick("", "1998", "2.5", "007", "a<b & c", "30/11/2015", "Câble")
				page += fmt.Sprintf(pick("<td>%s", "<td>%s</td>", "<th nowrap> <font>%s</font> </th>", "<td><div>%s</div></td>", "<td><table><tr><td>%s</table>"), html.EscapeString(value))
				text += value + "|"
			}
			page, text = page+pick("", "</tr>"), text+"\n"
		}
		wantCells(t, page, []byte(page+"</table>"), listing(open(t, []byte(text)).Sheets[0]))
	}
}

func FuzzWebPage(f *testing.F) {
	for page := range webPages {
		f.Add([]byte(page))
	}
	f.Add([]byte(`<html><a name="table0">1: <em>A</em></a><table><tr hidden><td><s>1</table><a name="table1"><table><td>2</table>`))
	f.Fuzz(func(t *testing.T, page []byte) {
		book := checkedBook(t, page)
		for i := 0; book != nil && i < len(book.Sheets); i++ {
			merges := book.Sheets[i].Merges
			for j, a := range merges {
				if slices.ContainsFunc(merges[:j], func(b cell.Range) bool {
					return a.Left <= b.Right && b.Left <= a.Right && a.Top <= b.Bottom && b.Top <= a.Bottom
				}) {
					t.Fatalf("the merges %v overlap", merges)
				}
			}
		}
	})
}
