package grid

import (
	"slices"
	"strings"
	"testing"
)

// namesIn returns a register of those classes in a code page.
func namesIn(encoding, names string) []byte {
	text := "id|class\n"
	for name := range strings.SplitSeq(names, ",") {
		text += strings.Repeat("1|"+name+"|x\n", 20)
	}
	return must(encodingNamed(encoding).NewEncoder().Bytes([]byte(text)))
}

func TestWesternTextRaisesNoDoubt(t *testing.T) {
	for _, names := range []string{
		"Schütz,Câble", "£,20°C,m²,m³/h,½\",–,5 €,µF,Ø150", "Válvula,Tubería,Caño,Nº", "Tubulação,Estação", "ÅLESUND,Pumpestasjon Ø",
		"O’Brien,“Old”,„Alt“", "Größe,Straße,Übertrager", "Côté,été,à,hétérogénéité", "Säätö,Jäähdytin",
	} {
		if got := open(t, namesIn("windows-1252", names)).CodePages; !slices.Equal(got, []CodePage{western}) {
			t.Errorf("%s: got %q", names, got)
		}
	}
	stray := strings.Repeat("1,pump\n", 200) + "2,pu\x81mp\n"
	if got := open(t, []byte(stray)).CodePages; len(got) != 1 {
		t.Errorf("one stray byte gives %q", got)
	}
}

func TestOtherTextIsReadRightOrDoubted(t *testing.T) {
	for _, c := range []struct {
		encoding, names string
		sure            bool
	}{
		{"windows-1251", "Трансформатор,Выключатель", true}, {"cp866", "Трансформатор,Выключатель", true},
		{"windows-1253", "Αντλία,Στύλος", true}, {"windows-1255", "שנאי,מפסק,עמוד חשמל", true},
		{"Shift_JIS", "変圧器,ポンプ,遮断器,電柱,ケーブル,故障した", true}, {"EUC-KR", "변압기,차단기", true}, {"Big5", "變壓器,開關", true},
		{"windows-1251", "ТРАНСФОРМАТОР,ОПОРА", false}, {"Shift_JIS", "変圧器,ポンプ", false}, {"GBK", "变压器,断路器", false},
		{"windows-1250", "Słup żelbetowy,Wyłącznik", false}, {"windows-1250", "Transformátor,Přepínač,Čerpadlo", false},
		{"windows-1254", "Dağıtım,Şalter", false}, {"windows-1257", "Sūknis,Vožtuvas,Slēdzis,Jungiklį", false},
		{"windows-1256", "محول كهربائي,مضخة", false}, {"windows-874", "หม้อแปลง,เสาไฟฟ้า", false},
		{"cp850", "Schütz,Câble", false}, {"cp850", "Válvula,Tubería,Caño", false}, {"macintosh", "Schütz,Câble", false},
	} {
		data := namesIn(c.encoding, c.names)
		pages := open(t, data).CodePages
		isOffered := slices.ContainsFunc(pages, func(page CodePage) bool { return page.Name == c.encoding })
		if !isOffered || c.sure && len(pages) > 1 {
			t.Errorf("%s in %s: got %q", c.names, c.encoding, pages)
		}
		book := must(OpenText(t.Context(), "log", data, c.encoding))
		if last := at(book.Sheets[0], "B21").Text; !strings.HasPrefix(c.names, last+",") || len(book.CodePages) != 1 {
			t.Errorf("%s named: got %q and %q", c.encoding, last, book.CodePages)
		}
	}
}

func TestAnEncodingHasManyNames(t *testing.T) {
	for usual, names := range map[string]string{
		"windows-1251": "CP1251,1251, Windows-1251,windows 1251", "windows-1252": "ANSI,latin1,ISO-8859-1",
		"Shift_JIS": "cp932,sjis", "GBK": "936,gb2312", "EUC-KR": "cp949", "Big5": "cp950", "cp850": "IBM850,850",
	} {
		for name := range strings.SplitSeq(names, ",") {
			if got := codePageNamed(name).Name; got != usual {
				t.Errorf("%s is %s, want %s", name, got, usual)
			}
		}
	}
	if KnowsEncoding("") || KnowsEncoding("Russian") || KnowsEncoding("cp9999") || !KnowsEncoding("UTF-8") || isCodePage("utf-16") {
		t.Error("a name is wrongly taken or refused")
	}
}
