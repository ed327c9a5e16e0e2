package report_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"wearout/report"
)

func TestJSONHasThePromisedKeys(t *testing.T) {
	var text bytes.Buffer
	if err := report.JSON(&text, solved(t, studyOf(wearingClass()))); err != nil {
		t.Fatal(err)
	}
	var root any
	if err := json.Unmarshal(text.Bytes(), &root); err != nil {
		t.Fatal(err)
	}
	for path, keys := range map[string]string{
		"":                       "format classes",
		"classes":                "name status warnings life policies recommendation plan",
		"classes life":           "shape scale q log_likelihood units failures shape_interval scale_interval",
		"classes policies":       "id priority basis from age jobs cost",
		"classes recommendation": "id basis age cost",
		"classes plan":           "due_now years",
		"classes plan years":     "year failures planned opportunistic spend",
	} {
		object, _ := root.(map[string]any)
		for step := range strings.FieldsSeq(path) {
			value := object[step]
			if list, isList := value.([]any); isList {
				value = list[0]
			}
			object, _ = value.(map[string]any)
		}
		for key := range strings.FieldsSeq(keys) {
			if _, found := object[key]; !found {
				t.Errorf("no %q under %q", key, path)
			}
		}
	}
}
