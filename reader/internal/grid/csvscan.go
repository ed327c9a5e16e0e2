package grid

import "bytes"

// csvScanner splits text into fields. Unlike encoding/csv it counts blank lines,
// so that row numbers are those Excel shows, takes a lone carriage return as a
// line's end, and allows an inch mark (6") in a field while still refusing a
// quote that is never closed.
type csvScanner struct {
	rest      []byte
	delimiter byte
	// unquoted is set where a quotation mark is a character like any other.
	unquoted bool
	// frame is nil unless the text is a list drawn with bars and dashes.
	frame  *frame
	buffer []byte
}

// field returns the next field, valid until the next call, and whether it ends
// its row.
func (s *csvScanner) field() (text []byte, quoted, last bool, err error) {
	end := s.skipBlanks(0)
	quoted = !s.unquoted && end < len(s.rest) && s.rest[end] == '"'
	if quoted {
		if text, end, err = s.quotedField(end + 1); err != nil {
			return nil, true, true, err
		}
	} else {
		end = s.fieldEnd(max(end, s.frame.nextField()))
		text = s.rest[:end]
	}
	last = end == len(s.rest) || s.rest[end] != s.delimiter
	if last && bytes.HasPrefix(s.rest[end:], []byte("\r\n")) {
		end++
	}
	s.rest = s.rest[min(end+1, len(s.rest)):]
	return text, quoted, last, nil
}

func (s *csvScanner) skipBlanks(i int) int {
	for i < len(s.rest) && s.rest[i] == ' ' {
		i++
	}
	return i
}

func (s *csvScanner) fieldEnd(i int) int {
	rest, delimiter := s.rest, s.delimiter
	for i < len(rest) && rest[i] != delimiter && rest[i] != '\n' && rest[i] != '\r' {
		i++
	}
	return i
}

// quotedField reads from just after an opening quote to the end of the field.
func (s *csvScanner) quotedField(start int) (text []byte, end int, err error) {
	s.buffer = s.buffer[:0]
	for end = start; ; end++ {
		length := bytes.IndexByte(s.rest[end:], '"')
		if length < 0 || end+length-start > windowBytes {
			return nil, 0, strayQuote()
		}
		s.buffer = append(s.buffer, s.rest[end:end+length]...)
		end += length + 1
		if end == len(s.rest) || s.rest[end] != '"' {
			break
		}
		s.buffer = append(s.buffer, '"')
	}
	fieldEnd := s.fieldEnd(end)
	if s.skipBlanks(end) == fieldEnd {
		return s.buffer, fieldEnd, nil
	}
	// Words may follow a quote, as in "Old" Mill Road, but where it spans fields
	// or rows it has more likely swallowed them.
	if bytes.ContainsAny(s.buffer, "\r\n"+string(rune(s.delimiter))) {
		return nil, 0, strayQuote()
	}
	return s.rest[start-1 : fieldEnd], fieldEnd, nil
}

func strayQuote() *Error {
	return &Error{
		Found: `A quotation mark (") opens here and is not properly closed, ` +
			`so the rows after it cannot be told apart.`,
		Remedy: "Remove the mark, or export the file again.",
	}
}

// findDelimiter returns the text's delimiter, and the text without the line
// "sep=;" with which some programs name it.
func findDelimiter(text []byte) (delimiter byte, body []byte) {
	if len(text) > 5 && bytes.EqualFold(text[:4], []byte("sep=")) && bytes.IndexByte([]byte(",;\t|"), text[4]) >= 0 {
		for _, ending := range []string{"\r\n", "\n", "\r"} {
			if body, found := bytes.CutPrefix(text[5:], []byte(ending)); found {
				return text[4], body
			}
		}
	}
	// Commas also come inside numbers and sentences, so they lose a tie.
	delimiter, best := byte(','), 0
	for _, candidate := range []byte("\t;,|") {
		if score := delimiterScore(text[:min(len(text), 256<<10)], candidate); score > best {
			delimiter, best = candidate, score
		}
	}
	return delimiter, text
}

// delimiterScore counts the rows that a delimiter splits, and once more those
// that it splits into the commonest number of fields.
func delimiterScore(sample []byte, delimiter byte) int {
	scanner := csvScanner{rest: sample, delimiter: delimiter}
	rowsOfWidth := map[int]int{}
	split, commonest, width, inNumbers := 0, 0, 0, 0
	for rows := 0; len(scanner.rest) > 0 && rows < 200 || width > 0; {
		text, quoted, last, err := scanner.field()
		if err != nil {
			break
		}
		width++
		if !last {
			if !quoted && endsInDigit(text) && len(scanner.rest) > 0 && scanner.rest[0]-'0' <= 9 {
				inNumbers++
			}
			continue
		}
		if width > 1 {
			rowsOfWidth[width]++
			commonest = max(commonest, rowsOfWidth[width])
			split += 2
			// A row split only between digits may be one decimal number.
			if delimiter == ',' && inNumbers == width-1 {
				split--
			}
		}
		rows, width, inNumbers = rows+1, 0, 0
	}
	return split + commonest
}

func endsInDigit(text []byte) bool { return len(text) > 0 && text[len(text)-1]-'0' <= 9 }
