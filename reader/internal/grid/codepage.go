package grid

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wlynxg/chardet"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// CodePage is one way to read a text file that is not Unicode.
type CodePage struct {
	// Name is as the encoding setting takes it. Script may be empty.
	Name, Script string
	// Sample is a few of the file's words, read this way.
	Sample string
}

func (p CodePage) String() string {
	if p.Script == "" {
		return p.Name
	}
	return p.Script + " (" + p.Name + ")"
}

var western = CodePage{Name: "windows-1252", Script: "Western European"}

// usualCodePages are those that are detected or offered. Any other can be named.
var usualCodePages = []CodePage{
	{Name: "windows-1250", Script: "Central European"},
	{Name: "windows-1254", Script: "Turkish"},
	{Name: "windows-1257", Script: "Baltic"},
	{Name: "cp850", Script: "Western European, DOS"},
	{Name: "macintosh", Script: "Western European, Mac"},
	{Name: "windows-1251", Script: "Cyrillic"},
	{Name: "Shift_JIS", Script: "Japanese"},
	{Name: "GBK", Script: "Simplified Chinese"},
	{Name: "Big5", Script: "Traditional Chinese"},
	{Name: "EUC-KR", Script: "Korean"},
	{Name: "windows-1253", Script: "Greek"},
	{Name: "windows-1255", Script: "Hebrew"},
	{Name: "windows-1256", Script: "Arabic"},
	{Name: "windows-874", Script: "Thai"},
	{Name: "cp866", Script: "Cyrillic, DOS"},
	{Name: "KOI8-R", Script: "Cyrillic, Unix"},
}

// KnowsEncoding reports whether a name is that of an encoding that can be read.
func KnowsEncoding(name string) bool { return encodingNamed(name) != nil }

var (
	numberedPage = regexp.MustCompile(`^(?:cp|windows|win|ms|ibm|dos)?[- ]?(\d{3,5})$`)
	// otherNames holds what Windows calls some encodings.
	otherNames = map[string]string{
		"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5",
		"10000": "macintosh", "32768": "macintosh", "65001": "utf-8", "ansi": western.Name,
	}
	// windowsVariants holds the ISO encodings that the detector cannot tell from those that exports use.
	windowsVariants = map[string]string{"ISO-8859-7": "windows-1253", "ISO-8859-8": "windows-1255"}
)

func encodingNamed(name string) encoding.Encoding {
	name = strings.ToLower(strings.TrimSpace(name))
	names := []string{otherNames[name], name}
	if found := numberedPage.FindStringSubmatch(name); found != nil {
		names = []string{otherNames[found[1]], "windows-" + found[1], "ibm" + found[1]}
	}
	for _, name := range names {
		if known, err := htmlindex.Get(name); err == nil && known != encoding.Replacement {
			return known
		}
		if known, _ := ianaindex.IANA.Encoding(name); known != nil {
			return known
		}
	}
	return nil
}

// codePageNamed describes an encoding, by its usual name if it has one.
func codePageNamed(name string) CodePage {
	for _, page := range append([]CodePage{western}, usualCodePages...) {
		if encodingNamed(page.Name) == encodingNamed(name) {
			return page
		}
	}
	return CodePage{Name: name}
}

func (p CodePage) read(text []byte) string {
	decoded, _ := encodingNamed(p.Name).NewDecoder().Bytes(text) // faults become U+FFFD
	return string(decoded)
}

// show reads some words, without the bars that prove to be delimiters after them.
func (p CodePage) show(words []byte) string {
	return strings.TrimSpace(strings.ReplaceAll(p.read(words)+" ", "| ", " "))
}

// guessCodePages returns the code page of some text or, where it is in doubt, all
// that it may be, the likeliest first.
func guessCodePages(text []byte) []CodePage {
	words := sampleWords(text)
	if words.lookWestern() {
		return []CodePage{western}
	}
	// Repeats would make the detector sure of anything, and so would a few accents in Latin words.
	const sure = 0.9
	joined := append(bytes.Join(words.distinct, []byte(" ")), ' ')
	detected := chardet.Detect(joined)
	likeliest := codePageNamed(cmp.Or(windowsVariants[detected.Charset], detected.Charset))
	if detected.Confidence >= sure && KnowsEncoding(likeliest.Name) && 3*countHigh(joined) > len(joined) &&
		!strings.ContainsRune(likeliest.read(joined), utf8.RuneError) {
		return []CodePage{likeliest}
	}
	return rankCodePages(joined, words.examples())
}

// rankCodePages lists the ways in which the words come out best, and last the Western one.
func rankCodePages(words, examples []byte) []CodePage {
	const mostOffered = 9
	var pages []CodePage
	flaws := map[string]int{}
	for _, page := range usualCodePages {
		page.Sample, flaws[page.Name] = page.show(examples), countFlaws(page.read(words))
		if !strings.ContainsRune(page.Sample, utf8.RuneError) {
			pages = append(pages, page)
		}
	}
	slices.SortStableFunc(pages, func(a, b CodePage) int { return flaws[a.Name] - flaws[b.Name] })
	last := western
	last.Sample = western.show(examples)
	return append(pages[:min(len(pages), mostOffered-1)], last)
}

// countFlaws counts what words seldom have: signs, a capital after a small letter, a
// change of script, and a run of accented Latin letters.
func countFlaws(text string) (flaws int) {
	const longestRun = 3
	previous, accented := ' ', 0
	for _, r := range text {
		latin := unicode.Is(unicode.Latin, r)
		accented++
		if !latin || r < utf8.RuneSelf {
			accented = 0
		}
		switch {
		case r >= utf8.RuneSelf && !unicode.In(r, unicode.Letter, unicode.Mark), accented > longestRun,
			unicode.IsLower(previous) && unicode.IsUpper(r),
			unicode.IsLetter(previous) && unicode.IsLetter(r) && unicode.Is(unicode.Latin, previous) != latin:
			flaws++
		}
		previous = r
	}
	return flaws
}

func countHigh(text []byte) (n int) {
	for _, b := range text {
		n += int(b >> 7)
	}
	return n
}

// wordSample is the first of a text's words that are not ASCII.
type wordSample struct {
	distinct [][]byte
	// strange holds those of them that are not Western, and strangeUses how often they came in so many lines.
	strange            [][]byte
	strangeUses, lines int
}

func sampleWords(text []byte) wordSample {
	const mostWords, mostUses, longestWord = 500, 20_000, 200
	var sample wordSample
	isStrange, uses := map[string]bool{}, 0
	for line := range bytes.Lines(text) {
		if uses >= mostUses || len(sample.distinct) >= mostWords {
			break
		}
		sample.lines++
		for word, rest := nextWord(line); word != nil && uses < mostUses; word, rest = nextWord(rest) {
			word = word[:min(len(word), longestWord)]
			strange, seen := isStrange[string(word)]
			uses++
			if !seen {
				strange = !isWesternWord(western.read(word))
				isStrange[string(word)], sample.distinct = strange, append(sample.distinct, word)
			}
			if strange {
				sample.strangeUses++
			}
			if strange && !seen {
				sample.strange = append(sample.strange, word)
			}
		}
	}
	return sample
}

// nextWord finds the next word that is not ASCII. After a high byte, a sign such as |
// may be the second half of a Japanese or Chinese character.
func nextWord(text []byte) (word, rest []byte) {
	first := slices.IndexFunc(text, func(b byte) bool { return b >= utf8.RuneSelf })
	if first < 0 {
		return nil, nil
	}
	isLetter := func(b byte) bool { return b >= utf8.RuneSelf || unicode.IsLetter(rune(b)) }
	start, end := first, first+1
	for start > 0 && isLetter(text[start-1]) {
		start--
	}
	for end < len(text) && (isLetter(text[end]) || text[end] >= '@' && text[end-1] >= utf8.RuneSelf) {
		end++
	}
	return text[start:end], text[end:]
}

// lookWestern allows for a few strange words, such as a stray byte in a description makes.
func (s wordSample) lookWestern() bool {
	return 8*len(s.strange) <= len(s.distinct) || 100*s.strangeUses < s.lines
}

func (s wordSample) examples() []byte {
	const most = 3
	return bytes.Join(s.strange[:min(len(s.strange), most)], []byte(" "))
}

// westernAlphabets holds the accented letters that go together in a word. Icelandic's
// stand where Turkish has its own, so neither is taken on trust.
var westernAlphabets = []string{
	"àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíóúüñïºª", "áâãàçéêíóôõúºª", "àèéìíòóùúçï", "åäöæøéšž", "µø",
}

// isWesternWord reports whether a word read as Windows-1252 is one that people write.
func isWesternWord(word string) bool {
	const punctuation, signs = "‘’“”„«»–—…•·´×°\u00a0\u00ad", "€£¥¢§©®™±¼½¾²³¿¡÷"
	var accents []rune
	for i, r := range word {
		_, width := utf8.DecodeRuneInString(word[i:])
		before, _ := utf8.DecodeLastRuneInString(word[:i])
		after, _ := utf8.DecodeRuneInString(word[i+width:])
		switch {
		case r < utf8.RuneSelf, strings.ContainsRune(punctuation, r) && (r != '„' || i == 0):
		case !strings.ContainsRune(signs, r):
			accents = append(accents, unicode.ToLower(r))
		case unicode.IsLetter(before) && unicode.IsLetter(after):
			return false
		}
	}
	isMostlyAccents := len(accents) > 2 && 3*len(accents) > 2*utf8.RuneCountInString(word)
	return !isMostlyAccents && slices.ContainsFunc(westernAlphabets, func(alphabet string) bool {
		return strings.Trim(string(accents), alphabet) == ""
	})
}
