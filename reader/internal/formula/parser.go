package formula

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"wearout/reader/internal/cell"
)

// parser calculates a formula as it reads it.
type parser struct {
	Formula
	book    Book
	rest    string
	nesting int
	failed  bool
}

// maxNesting is Excel's own limit.
const maxNesting = 64

// operators lists the binary operators, weakest first. All group to the left.
var operators = [...][]string{{"<>", "<=", ">=", "=", "<", ">"}, {"&"}, {"+", "-"}, {"*", "/"}, {"^"}}

// take consumes and returns the first of the tokens that comes next.
func (p *parser) take(tokens ...string) string {
	for p.rest != "" && p.rest[0] <= ' ' {
		p.rest = p.rest[1:]
	}
	for _, token := range tokens {
		if rest, found := strings.CutPrefix(p.rest, token); found && !p.failed {
			p.rest = rest
			return token
		}
	}
	return ""
}

func (p *parser) fail() operand {
	p.failed = true
	return operand{value: unknown}
}

func (p *parser) expression(level int) operand {
	if level == len(operators) {
		return p.signed()
	}
	left := p.expression(level + 1)
	for {
		operator := p.take(operators[level]...)
		if operator == "" {
			return left
		}
		left = operand{value: apply(operator, left.single(), p.expression(level+1).single())}
	}
}

// signed reads a value with its signs and percent marks. In a spreadsheet -2^2 is 4.
func (p *parser) signed() operand {
	p.nesting++
	if p.nesting > maxNesting {
		return p.fail()
	}
	defer func() { p.nesting-- }()
	switch p.take("+", "-") {
	case "+":
		return p.signed()
	case "-":
		return operand{value: apply("-", number(0), p.signed().single())}
	}
	result := p.primary()
	for p.take("%") != "" {
		result = operand{value: apply("/", result.single(), number(100))}
	}
	return result
}

func (p *parser) primary() operand {
	if p.take("(") != "" {
		inner := p.expression(0)
		if p.take(")") == "" {
			return p.fail()
		}
		return inner
	}
	if strings.HasPrefix(p.rest, `"`) {
		return operand{value: text(p.quoted(`"`))}
	}
	if strings.HasPrefix(p.rest, "'") {
		return p.onSheet(p.quoted("'"))
	}
	word := p.word()
	switch {
	case word == "":
		return p.fail()
	case strings.HasPrefix(p.rest, "!"):
		return p.onSheet(word)
	case strings.HasPrefix(p.rest, "("):
		return p.call(strings.ToUpper(word))
	case word == "TRUE" || word == "FALSE":
		return operand{value: truth(word == "TRUE")}
	case word[0] == '.' || word[0]-'0' <= 9:
		return p.literal(word)
	}
	if ref, ok := p.reference(p.Sheet, word); ok {
		return ref
	}
	return p.named(word)
}

// word reads a number, a name or a reference.
func (p *parser) word() string {
	end := strings.IndexAny(p.rest, " \t\r\n+-*/^&%<>=,;()!\"'[]{}#@")
	if end < 0 {
		end = len(p.rest)
	}
	word := p.rest[:end]
	p.rest = p.rest[end:]
	return word
}

// quoted reads text between marks, in which a doubled mark stands for one.
func (p *parser) quoted(mark string) string {
	var parts []string
	for strings.HasPrefix(p.rest, mark) {
		part, rest, closed := strings.Cut(p.rest[1:], mark)
		parts, p.rest, p.failed = append(parts, part), rest, p.failed || !closed
	}
	return strings.Join(parts, mark)
}

func (p *parser) literal(word string) operand {
	if strings.HasSuffix(word, "E") {
		word += p.take("+", "-")
		word += p.word()
	}
	x, err := strconv.ParseFloat(word, 64)
	if err != nil {
		return p.fail()
	}
	return operand{value: number(x)}
}

func (p *parser) call(name string) operand {
	p.take("(")
	var arguments []operand
	for p.take(")") == "" {
		if len(arguments) > 0 && p.take(",") == "" {
			return p.fail()
		}
		arguments = append(arguments, p.expression(0))
	}
	return operand{value: call(name, arguments, p.book.Date1904())}
}

// apply works out a binary operator.
func apply(operator string, a, b cell.Cell) cell.Cell {
	switch operator {
	case "&":
		a, b = asText(a), asText(b)
	case "+", "-", "*", "/", "^":
		a, b = asNumber(a), asNumber(b)
	}
	if fault, found := firstFault(a, b); found {
		return fault
	}
	switch x, y := a.Number, b.Number; operator {
	case "&":
		return text(a.Text + b.Text)
	case "+":
		return sum(x, y)
	case "-":
		return sum(x, -y)
	case "*":
		return number(x * y)
	case "/":
		if y == 0 {
			return zeroError
		}
		return number(x / y)
	case "^":
		if x == 0 && y <= 0 || x < 0 && y != math.Trunc(y) {
			return unknown
		}
		return number(math.Pow(x, y))
	}
	return compare(operator, a, b)
}

// sum is unknown where only rounding error is left, as of 0.3-0.1-0.2, since
// spreadsheets sometimes make that 0 and sometimes do not.
func sum(x, y float64) cell.Cell {
	if total := x + y; total == 0 || math.Abs(total) > 1e-14*math.Abs(x) {
		return number(total)
	}
	return unknown
}

// compare takes an empty cell for 0, "" or FALSE, as the other side needs.
func compare(operator string, a, b cell.Cell) cell.Cell {
	if a.Kind == cell.Empty {
		a.Kind = b.Kind
	}
	if b.Kind == cell.Empty {
		b.Kind = a.Kind
	}
	ordered := operator != "=" && operator != "<>"
	order := cmp.Compare(shown(a.Number), shown(b.Number))
	switch {
	case a.Kind != b.Kind && (a.Kind == cell.Bool || b.Kind == cell.Bool):
		return unknown // spreadsheets disagree
	case a.Kind != b.Kind && a.Kind == cell.Text:
		order = 1
	case a.Kind != b.Kind:
		order = -1
	case a.Kind == cell.Text && !strings.EqualFold(a.Text, b.Text):
		order = 1
		if ordered {
			return unknown // the order of words depends on the language
		}
	}
	return truth(strings.Contains(operator, [...]string{"<", "=", ">"}[order+1]))
}
