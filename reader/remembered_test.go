package reader_test

import (
	"reflect"
	"strings"
	"testing"

	"wearout/models"
)

const (
	fewPoles    = "== Poles\ninstall year | failure year\n1990 | 2015\n1992 | 2020\n1995\n"
	brokenMains = `== Mains
asset id | install year | length (m)
A | 1950 | 100
B | 1960 | 300
== Breaks
asset id | failure year
A | 2018
A | 2020
B | 2019
`
)

// readWith reads a sketch with the sketches of some settings files, the nearest first.
func readWith(t *testing.T, options models.Options, sketch string, settings ...string) *models.Study {
	t.Helper()
	paths := []string{workbook(t, sketch)}
	for _, s := range settings {
		paths = append(paths, workbook(t, s))
	}
	options.SettingsFiles = len(settings)
	return read(t, options, paths...)
}

func inputsOf(study *models.Study) string {
	var inputs []string
	for _, class := range study.Classes {
		for _, input := range class.Inputs {
			inputs = append(inputs, input.Field+" "+input.Text)
		}
	}
	return strings.Join(inputs, "; ")
}

func TestRememberedSettingsGiveWay(t *testing.T) {
	const (
		header   = "== Costs\nsetting | value | class\n"
		shared   = header + "failure cost | 7\nplanned cost | 2\n"
		byLength = header + "failure cost | 7\nplanned cost per metre | 3\n"
	)
	for _, e := range []struct {
		name, sketch string
		options      models.Options
		settings     []string
		want         string
	}{
		{"to nothing", fewPoles, set(), []string{shared}, "failure cost 7; planned cost 2"},
		{"to their class's", fewPoles, set(), []string{shared + "failure cost | 8 | Pole"}, "failure cost 8; planned cost 2"},
		{"to the study's shared value", fewPoles + "== Costs\nfailure cost | 9", set(), []string{shared + "failure cost | 8 | Pole"}, "failure cost 9; planned cost 2"},
		{"to an option", fewPoles, set("planned cost=1"), []string{shared}, "failure cost 7; planned cost 1"},
		{"to a nearer file", fewPoles, set(), []string{header + "failure cost | 6", shared + "failure cost | 8 | Poles"}, "failure cost 6; planned cost 2"},
		{"in another currency", fewPoles + "== Costs\nfailure cost | €9\nplanned cost | €1", set(), []string{header + "failure cost | $7"}, "failure cost 9; planned cost 1"},
		{"to a whole price by the unit", brokenMains + "== Costs\nplanned cost | 500", set(), []string{byLength}, "failure cost 7; planned cost 500"},
		{"to a whole price by length", brokenMains, set("planned cost per metre=4"), []string{shared}, "failure cost 7; planned cost per metre 4"},
		{"to an option for one part", brokenMains, set("planned cost=1"), []string{byLength + "planned cost | 2"}, "failure cost 7; planned cost 1; planned cost per metre 3"},
		{"where units fail again", brokenMains, set(), []string{shared + "on failure | renew"}, "failure cost 7; planned cost 2; on failure renew"},
		{"with a successor", fewPoles, set(), []string{shared + "replaced with | Steel\nshape | 3 | Steel\nscale | 70 | Steel"},
			"failure cost 7; planned cost 2; replaced with Steel; failure cost 7; planned cost 2; replaced with Steel; shape 3; scale 70"},
	} {
		t.Run(e.name, func(t *testing.T) {
			if got := inputsOf(readWith(t, e.options, e.sketch, e.settings...)); got != e.want {
				t.Errorf("got %s\nwant %s", got, e.want)
			}
		})
	}
}

func TestWhatAStudyLacksLeavesItAlone(t *testing.T) {
	const settings = `== Costs
setting | value | class
failure cost | dear | Valve
planned cost per metre | 900
on failure | repair
group work by | feeder
replaced with | PVC
== Headers
their header | their value | means
WATMAINID | | asset id
value | | ignore
Price of a break | | failure cost
WORKTYPE | CM | only
WORKTYPE | PM | except
| K7 | failed
== Risks
condition | risk multiplier
poor | 2
`
	for _, sketch := range []string{fewPoles + costs, strings.Replace(fewPoles, "Poles", "Data", 1) + costs} {
		alone, with := readWith(t, set(), sketch), readWith(t, set(), sketch, settings)
		if !reflect.DeepEqual(alone.Classes, with.Classes) || remarks(alone) != remarks(with) {
			t.Errorf("alone: %+v\n%s\nwith the settings: %+v\n%s", alone.Classes, remarks(alone), with.Classes, remarks(with))
		}
	}
}

func TestRememberedHeadersAndCodes(t *testing.T) {
	const (
		units    = "== Pumps\nSurvival | State\n3 | K7\n5 | K7\n9 | K2\n" + costs
		header   = "== Headers\ntheir header | their value | means\n"
		settings = header + "Survival | | age\nState | | status\nState | K7 | failed\nState | K2 | in service\n"
	)
	study := readWith(t, set(), units, settings)
	if units, failures := study.Classes[0].Counts(); units != 3 || failures != 2 || !strings.Contains(remarks(study), `"K7" under "State" as failed`) {
		t.Errorf("%g failures of %g, and\n%s", failures, units, remarks(study))
	}
	if _, failures := readWith(t, set(), units+header+"State | K2 | failed", settings).Classes[0].Counts(); failures != 3 {
		t.Errorf("%g failures: the study's own code has not won", failures)
	}
	for want, study := range map[string]*models.Study{
		`the column "age" was not read`:       readWith(t, set(), "== Pumps\nSurvival | age | failed\n3 | 4 | yes\n5 | 6 | no\n"+costs, settings),
		`"Poels" were not used for "Poles"`:   readWith(t, set(), fewPoles+costs, "== Costs\nclass | discount rate | planned cost\nPoels | 5% | 3"),
		"records are not read from a setting": readWith(t, set(), fewPoles+costs, brokenMains),
	} {
		if !strings.Contains(warnings(study), want) {
			t.Errorf("no warning has %q:\n%s", want, warnings(study))
		}
	}
}
