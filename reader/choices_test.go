package reader_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"wearout/models"
)

const pipes = `== Data
	class | asset id | install year | failure year | length (m)
	Cast iron | A | 2000 | 2005 | 10
	Cast iron | B | 2003 | | 20
	PVC | C | 2004 | | 30
`

func TestChoicesAreReadInEveryLayout(t *testing.T) {
	want := models.Settings{
		FailureCost: new(5.0), PlannedCost: new(1.0), Life: models.LogLogistic, Removals: "stop", NoFactors: true, RecordsComplete: true,
		OnFailure: "renew", NoUnitSpread: true, ReplacedWith: "PVC",
	}
	labels := strings.Split("life|removals|factors|on failure|unit spread|records from|replaced with|failure cost|planned cost", "|")
	values := strings.Split("Loglogistic|Stop|none|renewed|None|start|pvc|5|1", "|")
	var list, across string
	var pairs []string
	for i, label := range labels {
		list, across = list+label+" | "+values[i]+"\n\n", across+label+" | "+values[i]+" | "+values[i]+"\n"
		pairs = append(pairs, label+"="+values[i])
	}
	for name, study := range map[string]*models.Study{
		"a list":         read(t, models.Options{}, workbook(t, pipes+"== Sheet2\n"+list)),
		"classes across": read(t, models.Options{}, workbook(t, pipes+"== Sheet2\nsetting | PVC | Cast iron\n"+across)),
		"a row":          read(t, models.Options{}, workbook(t, pipes+"== Sheet2\nclass|"+strings.Join(labels, "|")+"\nall|"+strings.Join(values, "|"))),
		"options":        read(t, set(pairs...), workbook(t, pipes)),
	} {
		if got := study.Classes[0].Settings; !reflect.DeepEqual(got, want) {
			t.Errorf("%s\n got %+v\nwant %+v", name, got, want)
		}
		if got := study.Classes[1].Settings.ReplacedWith; got != "" {
			t.Errorf("%s: PVC is replaced with %q, and not like for like", name, got)
		}
	}
}

func TestEverydayWordsAreNotAlwaysSettings(t *testing.T) {
	const read = "Cast iron: 1 S3, 1 F5-6; PVC: 1 S2"
	checkExamples(t, []example{
		{name: "beside figures", sketch: pipes + costs + "Life | 40 years\nRemovals | 200\nFactor | 1.2\nCustomer | 7\nCost | 3", lives: read, says: `"Life" is not a setting`},
		{name: "over figures", sketch: pipes + "== Costs\nclass | failure cost | planned cost | life | removals\nall | 5 | 1 | 40 | 3", lives: read},
		{name: "as a current practice", sketch: pipes + "== Costs\nclass | failure cost | planned cost | current practice\nall | 5 | 1 | on failure", lives: read},
		{name: "in a life table", sketch: "== Pole\nage | failures | survivors | removals\n0 | 1 | 5 | 2", lives: "Pole: 1 F0-1, 7 S1"},
	})
}

func TestAWrongChoiceStops(t *testing.T) {
	for line, says := range map[string]string{
		"life | normal": `"lognormal"`, "on failure | bin it": `"repair"`, "replaced with | Cast iorn": `Did you mean "Cast iron"`, "replaced with | Steel": `"Cast iron" or "PVC"`,
	} {
		if found := problems(t, models.Options{}, workbook(t, pipes+costs+line)); found[0].Place.Cell != "B3" || !strings.Contains(found[0].Remedy, says) {
			t.Errorf("%s: %v", line, found)
		}
	}
}

func TestACostByLengthIsKeptPerMetre(t *testing.T) {
	for line, want := range map[string]float64{
		"planned cost per metre | 250": 250, "Planned cost per meter ($) | 250": 250, "planned cost per m | 250": 250, "Planned cost ($/m) | 250": 250,
		"planned cost per km | 250000": 250, "Planned cost per km ($000) | 250": 250, "planned cost | $250/m": 250, "planned cost | 250 | €/m": 250,
		"planned cost per foot | 76.2": 250, "Renewal cost per linear foot | 76.2": 250, "PLANNED_COST_PER_MILE | 402336": 250, "planned cost | 76.2 per ft": 250,
	} {
		settings := read(t, models.Options{}, workbook(t, pipes+"== Costs\nfailure cost | 5000\n"+line)).Classes[0].Settings
		if settings.PlannedCost != nil || settings.PlannedCostPerMetre == nil || math.Abs(*settings.PlannedCostPerMetre-want) > 1e-9 {
			t.Errorf("%s gives %+v", line, settings)
		}
	}
}
