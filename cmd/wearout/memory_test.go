package main

import "testing"

func TestTheMemoryLimitStepsUpOnlyAsTheWorkNeeds(t *testing.T) {
	for _, c := range []struct {
		name                         string
		limit, live, allocated, want float64
	}{
		{"a small run stays", 78e6, 35e6, 200e6, 78e6},
		{"much that is live", 78e6, 50e6, 60e6, 160e6},
		{"much garbage", 78e6, 20e6, 300e6, 160e6},
		{"three steps at once", 78e6, 200e6, 300e6, 400e6},
		{"garbage alone takes it no further", 400e6, 300e6, 1e10, 400e6},
		{"a crowded heap always has a further step", 400e6, 350e6, 1e9, 620e6},
		{"it never comes down", 620e6, 1e6, 1e9, 620e6},
	} {
		if got := nextLimit(c.limit, c.live, c.allocated); got != c.want {
			t.Errorf("%s: the limit is %v, want %v", c.name, got, c.want)
		}
	}
}
