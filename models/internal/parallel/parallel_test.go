package parallel

import (
	"slices"
	"strings"
	"testing"
)

func TestValuesKeepTheirOrderAndAPanicNamesItsClass(t *testing.T) {
	names := []string{"poles", "pumps", "mains"}
	if got, err := Map(t.Context(), names, func(i int) string { return names[i] }); err != nil || !slices.Equal(got, names) {
		t.Errorf("got %v, %v", got, err)
	}
	_, err := Map(t.Context(), names, func(i int) int { return 1 / (i - 1) })
	if err == nil || !strings.HasPrefix(err.Error(), `solving "pumps"`) {
		t.Errorf("got %v", err)
	}
}
