package main

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/urfave/cli/v2"
)

// option is a flag as typed, without its dashes.
type option struct {
	name, value string
	hasValue    bool
}

// arrange rewrites a command line as command, options, files, since the library
// takes any option after a file for another file. Files alone mean report.
func arrange(commands []*cli.Command, args []string) ([]string, error) {
	if len(args) == 0 {
		return nil, nil
	}
	options, words := split(commands, args)
	if runtime.GOOS == "windows" {
		if err := mendQuotes(options, words); err != nil {
			return nil, err
		}
	}
	given := func(names ...string) bool {
		return slices.ContainsFunc(options, func(o option) bool { return slices.Contains(names, o.name) })
	}
	help := given("help", "h", "?")
	if len(words) > 0 && (words[0] == "help" || words[0] == "/?") {
		help, words = true, words[1:]
	}
	if given("version", "v") || slices.Equal(words, []string{"version"}) {
		return []string{"--version"}, nil
	}
	if help && len(words) == 0 {
		return []string{"--help"}, nil
	}
	command, files, err := findCommand(commands, words)
	if err != nil {
		return nil, err
	}
	if help {
		return []string{command.Name, "--help"}, nil
	}
	arranged := []string{command.Name}
	for _, o := range options {
		spelt, err := o.spell(command)
		if err != nil {
			return nil, err
		}
		arranged = append(arranged, spelt)
	}
	return slices.Concat(arranged, []string{"--"}, files), nil
}

// split parts the options from the other words. All after "--" are words.
func split(commands []*cli.Command, args []string) (options []option, words []string) {
	takesValue := func(name string) bool {
		return slices.ContainsFunc(commands, func(c *cli.Command) bool {
			flag := findFlag(c, name)
			return flag != nil && flag.TakesValue()
		})
	}
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			return options, append(words, args[i+1:]...)
		}
		if len(arg) < 2 || arg[0] != '-' {
			words = append(words, arg)
			continue
		}
		var o option
		o.name, o.value, o.hasValue = strings.Cut(strings.TrimLeft(arg, "-"), "=")
		if !o.hasValue && takesValue(o.name) && i+1 < len(args) && !strings.HasPrefix(args[i+1], "--") {
			i++
			o.value, o.hasValue = args[i], true
		}
		options = append(options, o)
	}
	return options, words
}

// mendQuotes undoes Windows' reading of "C:\in box\", whose last two signs it takes for a
// quotation mark that closes nothing. No path can hold one.
func mendQuotes(options []option, words []string) error {
	var paths []*string
	for i := range words {
		paths = append(paths, &words[i])
	}
	for i := range options {
		paths = append(paths, &options[i].value)
	}
	for _, path := range paths {
		folder, swallowed, found := strings.Cut(*path, `"`)
		// A header or a value may hold an inch mark, as in --only "SIZE=6\"".
		isPair := strings.Contains(folder, "=") ||
			strings.Contains(swallowed, "=") && !strings.Contains(swallowed, " --")
		switch {
		case !found, isPair:
		case strings.TrimSpace(swallowed) == "":
			*path = folder + `\`
		default:
			return usageError(fmt.Sprintf(
				`Windows misreads a \ before a closing quotation mark. Write "%s" with no \ at its end.`, folder))
		}
	}
	return nil
}

func findFlag(command *cli.Command, name string) cli.DocGenerationFlag {
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), name) {
			return documented(flag)
		}
	}
	return nil
}

// findCommand returns the command that the words ask for, and their rest.
func findCommand(commands []*cli.Command, words []string) (*cli.Command, []string, error) {
	var names []string
	for _, command := range commands {
		names = append(names, command.Name)
	}
	if len(words) == 0 || !slices.Contains(names, words[0]) && looksLikeFile(words[0]) {
		words = append([]string{"report"}, words...)
	}
	if i := slices.Index(names, words[0]); i >= 0 {
		return commands[i], words[1:], nil
	}
	return nil, nil, usageError(
		fmt.Sprintf("There is no command or file called %q.%s", words[0], suggest(words[0], "", names)),
	)
}

func looksLikeFile(word string) bool {
	_, err := os.Stat(word)
	return err == nil || strings.ContainsAny(word, `./\`)
}

// spell returns the option as one argument, if the command takes it.
func (o option) spell(command *cli.Command) (string, error) {
	switch flag := findFlag(command, o.name); {
	case flag == nil:
		var names []string
		for _, known := range command.Flags {
			names = append(names, known.Names()[0])
		}
		return "", usageError(
			fmt.Sprintf("The %s command has no option --%s.%s", command.Name, o.name, suggest(o.name, "--", names)),
		)
	case flag.TakesValue() && o.value == "":
		return "", usageError(fmt.Sprintf("The option --%s needs a value after it.", o.name))
	case o.hasValue:
		return "--" + o.name + "=" + o.value, nil
	}
	return "--" + o.name, nil
}

// suggest returns a question naming what a mistyped word may have meant.
func suggest(word, prefix string, names []string) string {
	word = strings.ToLower(word)
	for _, name := range names {
		near := levenshtein.ComputeDistance(word, name) <= min(2, len(name)/2)
		if near || len(word) > 2 && (strings.HasPrefix(word, name) || strings.HasPrefix(name, word)) {
			return fmt.Sprintf(" Did you mean %s%s?", prefix, name)
		}
	}
	return ""
}
