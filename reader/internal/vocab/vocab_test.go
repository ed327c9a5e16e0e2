package vocab

import (
	"slices"
	"testing"

	"wearout/internal/fields"
)

// A synonym that two fields share would silently go to the first.
func TestEveryNameMeansItsOwnField(t *testing.T) {
	for _, field := range slices.Concat(fields.Columns(), fields.Settings()) {
		sure, loose := fields.Translations(field.Name)
		for _, name := range slices.Concat([]string{field.Name}, field.Synonyms, sure, loose, fields.SystemHeaders(field.Name)) {
			match := New().Match(name)
			if field.Further && match.Field == nil || field.Everyday && field.Kind == fields.Choice {
				match = Reserved(name)
			}
			if got := match.Name(); got != field.Name {
				t.Errorf("%q means %q, not %q", name, got, field.Name)
			}
		}
	}
}

func TestHeaders(t *testing.T) {
	for header, want := range map[string]string{
		"INSTALL_YR": InstallYear, "InstallDate": InstallDate, "Date of\nFailure": FailureDate, "# failures": Failures,
		"Age [yrs]": Age, "age months": Age, "Pole No.": AssetID, "Trigger 12 cost ($)": "trigger 12 cost",
		"Failures (cumulative)": "", "Failures (%)": "", "Failure month": "", "Failure type": "", "Planned replacement year": "",
	} {
		if got := New().Match(header).Name(); got != want {
			t.Errorf("%q means %q, want %q", header, got, want)
		}
	}
}

func TestNearClasses(t *testing.T) {
	classes := NewClasses("Transformer", "Battery", "Type A", "11 kV cable", "PVC", "Treated", "Lined main", "Internal pipe")
	for name, want := range map[string]string{
		"Transfomer": "Transformer", "Batteries": "Battery", "11 kV cabel": "11 kV cable",
		"Transformer": "", "Type B": "", "33 kV cable": "", "1.1 kV cable": "", "PVCO": "",
		"Untreated": "", "Unlined main": "", "External pipe": "", "Treatd": "Treated",
	} {
		if got := classes.Near(name); got != want {
			t.Errorf("%q is near %q, want %q", name, got, want)
		}
	}
}
