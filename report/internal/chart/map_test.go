package chart

import (
	"testing"

	"wearout/report/internal/pdf"
)

func TestAMapHasOneScaleAndNorthAtTheTop(t *testing.T) {
	area := pdf.Rect{X: 10, Y: 20, Width: 100, Height: 100}
	southWest, northEast := XY{1000, 500}, XY{1400, 700}
	place := project([]XY{southWest, northEast}, area)
	if a, b := place.at(southWest), place.at(northEast); a != (pdf.Point{X: 10, Y: 95}) || b != (pdf.Point{X: 110, Y: 45}) {
		t.Errorf("the corners are at %v and %v", a, b)
	}
	if at := project([]XY{southWest}, area).at(southWest); at != (pdf.Point{X: 60, Y: 70}) {
		t.Errorf("a single place is at %v", at)
	}
}
