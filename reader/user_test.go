package reader_test

import (
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wearout/models"
	"wearout/reader"
)

// user knows what some headers, codes and settings of some files mean, and otherwise does as told.
type user map[string]string

// route is a way of getting from some files and options to a study.
type route func(u user, t *testing.T, options models.Options, paths []string) *models.Study

var routes = map[string]route{"options": user.followOptions, "questions": user.answerQuestions}

var (
	runOfOptions = regexp.MustCompile(`(--(column|value|only|except) "[^"]+" ?)+`)
	oneOption    = regexp.MustCompile(`--(\w+) "([^"]+)"`)
	// sameMeaning makes one of the names between which only the values decide.
	sameMeaning = strings.NewReplacer("install year", "install date", "failure year", "failure date", "removal year", "removal date",
		"end year", "end date", "status", "failed")
)

// agrees reports whether the user would say that a header, a code or a setting means something.
func (u user) agrees(word, meaning string) bool {
	return sameMeaning.Replace(u[word]) == sameMeaning.Replace(meaning)
}

// follow adds the first options that some advice gives or, where it offers a choice, the first that are true.
func (u user) follow(options *models.Options, advice string) (followed bool) {
	for _, run := range runOfOptions.FindAllString(advice, -1) {
		isTrue := true
		pairs := oneOption.FindAllStringSubmatch(run, -1)
		for _, pair := range pairs {
			parts := strings.Split(pair[2], "=")
			word, meaning := &parts[len(parts)-2], &parts[len(parts)-1]
			for _, known := range slices.Sorted(maps.Keys(u)) {
				if *word == "YOUR HEADER" && nonsense.MatchString(known) && u.agrees(known, *meaning) {
					*word = known
				}
			}
			if *meaning == "MEANING" {
				*meaning = u[*word]
			}
			pair[2], isTrue = strings.Join(parts, "="), isTrue && u.agrees(*word, *meaning)
		}
		if strings.HasPrefix(advice, "Say which") && !isTrue {
			continue
		}
		for _, pair := range pairs {
			list := map[string]*[]string{
				"column": &options.Columns, "value": &options.Values, "only": &options.Only, "except": &options.Except,
			}[pair[1]]
			// The way to have a column passed over is no advice for one who wants it read.
			if !slices.Contains(*list, pair[2]) && (pair[1] != "column" || !strings.HasSuffix(pair[2], "=ignore") || isTrue) {
				*list, followed = append(*list, pair[2]), true
			}
		}
		break
	}
	return followed
}

// followOptions heeds each stop, and each remark about an obscured word.
func (u user) followOptions(t *testing.T, options models.Options, paths []string) *models.Study {
	t.Helper()
	for range 6 {
		input, err := reader.Read(t.Context(), paths, options, "")
		if found, stopped := errors.AsType[reader.Problems](err); stopped {
			if !slices.ContainsFunc(found, func(p reader.Problem) bool { return u.follow(&options, p.Remedy) }) {
				t.Fatalf("with %q there is no advice to follow: %v", slices.Concat(options.Columns, options.Values), found)
			}
			continue
		}
		must(t, err)
		if !slices.ContainsFunc(slices.Concat(input.Study.Warnings, input.Study.Notes), func(text string) bool {
			return nonsense.MatchString(text) && u.follow(&options, text)
		}) {
			return input.Study
		}
	}
	t.Fatalf("the advice does not end: %+v", options)
	return nil
}

var nonsense = regexp.MustCompile(`[BDGJKQVWZ]{6}`)

// wouldChoose reports whether all that a choice says is true.
func (u user) wouldChoose(choice reader.Choice) bool {
	for _, m := range choice.Meanings {
		if m.Code == "" && !u.agrees(m.Header, m.Means) || m.Code != "" && !u.agrees(m.Code, m.Means) {
			return false
		}
	}
	return !choice.SkipBadRows && !slices.ContainsFunc(choice.Settings, func(s models.SettingValue) bool { return !u.agrees(s.Name, s.Value.Text) })
}

// answerQuestions answers truly or declines. No answer that Enter gives about a header or a code may be false.
func (u user) answerQuestions(t *testing.T, options models.Options, paths []string) *models.Study {
	t.Helper()
	var asked []reader.Question
	for {
		input, problems := reader.Read(t.Context(), paths, options, "")
		round := input.Round(asked)
		if round == nil {
			if problems != nil {
				t.Fatalf("with %q there is nothing left to ask: %v", slices.Concat(options.Columns, options.Values), problems)
			}
			return input.Study
		}
		for _, q := range round {
			if usual := q.Default - 1; usual >= 0 && q.Choices[usual].Meanings != nil && !u.wouldChoose(q.Choices[usual]) {
				t.Errorf("%s Enter gives %s", q.Text, q.Choices[usual].Text)
			}
			if i := slices.IndexFunc(q.Choices, u.wouldChoose); i >= 0 {
				addAnswers(&options, q.Choices[i].Answers)
			}
		}
		asked = append(asked, round...)
	}
}

// addAnswers gives answers as options, which is quicker than writing a settings file.
func addAnswers(options *models.Options, answers models.Answers) {
	for _, m := range answers.Meanings {
		if m.Code == "" {
			options.Columns = append(options.Columns, m.Header+"="+m.Means)
		} else {
			options.Values = append(options.Values, m.Header+"="+m.Code+"="+m.Means)
		}
	}
	for _, s := range answers.Settings {
		options.Set = append(slices.Clone(options.Set), s.Name+"="+s.Value.Text)
	}
}
