package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"golang.org/x/term"

	"wearout/models"
	"wearout/reader"
)

// prompter puts questions on a terminal. It leaves the editing of lines to the terminal, so there
// is no mode to restore.
type prompter struct {
	in  *bufio.Reader
	out io.Writer
}

// newPrompter returns nil unless standard input and the output are both terminals.
func newPrompter(out io.Writer) *prompter {
	if file, ok := out.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) || !term.IsTerminal(int(os.Stdin.Fd())) {
		return nil
	}
	return &prompter{bufio.NewReader(os.Stdin), out}
}

func (p *prompter) say(indent, text string) {
	fmt.Fprintln(p.out, indent+printable(wrap(text, indent)))
}

// reply takes the end of input for Ctrl-C.
func (p *prompter) reply(ctx context.Context, prompt string) (string, error) {
	fmt.Fprint(p.out, printable(prompt)+": ")
	lines := make(chan string, 1)
	go func() {
		defer close(lines)
		if line, err := p.in.ReadString('\n'); err == nil {
			lines <- line
		}
	}()
	select {
	case line, ok := <-lines:
		if ok {
			return strings.TrimSpace(line), nil
		}
	case <-ctx.Done():
	}
	fmt.Fprintln(p.out)
	return "", context.Canceled
}

// ask returns nil if the question is declined.
func (p *prompter) ask(ctx context.Context, q reader.Question) (*reader.Choice, error) {
	fmt.Fprintln(p.out)
	if q.Place.File != "" {
		p.say("", q.Place.String()+":")
	}
	p.say("", q.Text)
	for _, detail := range q.Details {
		p.say("  ", detail)
	}
	if q.Parse != nil {
		return p.value(ctx, q)
	}
	return p.choose(ctx, q)
}

// choose declines by default where the input favours no choice, so that Enter never guesses.
func (p *prompter) choose(ctx context.Context, q reader.Question) (*reader.Choice, error) {
	var texts []string
	for _, choice := range q.Choices {
		texts = append(texts, choice.Text)
	}
	if q.Decline != "" {
		texts = append(texts, q.Decline)
	}
	for i, text := range texts {
		fmt.Fprintf(p.out, "%3d  %s\n", i+1, printable(wrap(text, "     ")))
	}
	usual := cmp.Or(q.Default, len(texts))
	for {
		typed, err := p.reply(ctx, fmt.Sprintf("Number [%d]", usual))
		if err != nil {
			return nil, err
		}
		number := usual
		if typed != "" {
			number, _ = strconv.Atoi(typed)
		}
		switch {
		case number < 1 || number > len(texts):
			p.say("  ", fmt.Sprintf("Type a number from 1 to %d.", len(texts)))
		case number > len(q.Choices):
			return nil, nil
		default:
			return &q.Choices[number-1], nil
		}
	}
}

const (
	eachClass = "each"
	// noDefault is for costs, since one that was made up would pass for an answer.
	noDefault = "Only you can say. Type an amount in your own currency, or press Ctrl-C to stop."
)

func (p *prompter) value(ctx context.Context, q reader.Question) (*reader.Choice, error) {
	prompt := "Amount"
	if q.Decline != "" {
		prompt = "Rate [" + q.Decline + "]"
	}
	if n := len(q.Classes); n > 1 {
		const shown = 5
		names := strings.Join(q.Classes[:min(n, shown)], ", ")
		if n > shown {
			names += ", ..."
		}
		const offer = "Give one figure for %d classes (%s), or type %q to give each its own."
		p.say("  ", fmt.Sprintf(offer, n, names, eachClass))
	}
	for {
		typed, err := p.reply(ctx, prompt)
		switch {
		case err != nil:
			return nil, err
		case q.Decline != "" && (typed == "" || strings.EqualFold(typed, q.Decline)):
			return nil, nil
		case len(q.Classes) > 1 && strings.EqualFold(typed, eachClass):
			return p.valueOfEach(ctx, q)
		}
		value, ok := p.parse(q, typed)
		if !ok {
			continue
		}
		if !q.ByClass {
			return &reader.Choice{Answers: models.Answers{Settings: []models.SettingValue{value}}}, nil
		}
		var choice reader.Choice
		for _, value.Class = range q.Classes {
			choice.Settings = append(choice.Settings, value)
		}
		return &choice, nil
	}
}

// valueOfEach offers each class the figure of the one before.
func (p *prompter) valueOfEach(ctx context.Context, q reader.Question) (*reader.Choice, error) {
	var choice reader.Choice
	for last := ""; len(choice.Settings) < len(q.Classes); {
		class := q.Classes[len(choice.Settings)]
		prompt := "Amount for " + class
		if last != "" {
			prompt += " [" + last + "]"
		}
		typed, err := p.reply(ctx, prompt)
		if err != nil {
			return nil, err
		}
		typed = cmp.Or(typed, last)
		if value, ok := p.parse(q, typed); ok {
			value.Class, last = class, typed
			choice.Settings = append(choice.Settings, value)
		}
	}
	return &choice, nil
}

func (p *prompter) parse(q reader.Question, typed string) (models.SettingValue, bool) {
	value, err := q.Parse(typed)
	if typed == "" {
		p.say("  ", noDefault)
	} else if err != nil {
		p.say("  ", err.Error())
	}
	return value, typed != "" && err == nil
}
