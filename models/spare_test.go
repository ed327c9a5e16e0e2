package models

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"wearout/models/internal/life"
)

func solveSpareOrder(l life.Curve, s Settings) (*Policy, *SpareOrder, *Optimality, *NotSolved) {
	s.JobLength, s.Triggers = nil, nil
	c := solveAll(l, s, 0)
	return firstOf(c.Policies, func(p Policy) bool { return p.ID == SpareOrdering }), c.SpareOrder,
		firstOf(c.Optimality, func(o Optimality) bool { return o.ID == SpareOrdering }),
		firstOf(c.NotSolved, func(n NotSolved) bool { return n.ID == SpareOrdering })
}

func firstOf[T any](items []T, wanted func(T) bool) *T {
	if i := slices.IndexFunc(items, wanted); i >= 0 {
		return &items[i]
	}
	return nil
}

func TestSpareOrderMatchesReference(t *testing.T) {
	for i, c := range surveyCases(t) {
		want := policyOn(t, c.want, SpareOrdering, Rate)
		got, order, optimality, notSolved := solveSpareOrder(c.life, c.settings)
		if notSolved != nil || !reflect.DeepEqual(got.Age, want.Age) || math.Abs(*got.Cost / *want.Cost - 1) > 1e-8 {
			t.Fatalf("case %d: got %+v, want age %v at %v", i+1, order, *want.Age, *want.Cost)
		}
		if !optimality.Holds || optimality.At != *want.Age {
			t.Errorf("case %d: %+v", i+1, optimality)
		}
		if order.Saving <= 0 || order.Saving != order.CostOnFailure-order.Cost || order.CostAtInstall <= order.Cost {
			t.Errorf("case %d: %+v", i+1, order)
		}
	}
}

func TestSpareOrderLimits(t *testing.T) {
	c := surveyCases(t)[0]
	c.settings.HoldingCost = new(0.0)
	_, order, optimality, _ := solveSpareOrder(c.life, c.settings)
	if !reflect.DeepEqual(order.Age, new(0.0)) || order.Cost != order.CostAtInstall || optimality != nil {
		t.Errorf("free holding should mean ordering at installation: %+v", order)
	}
	c.settings.HoldingCost = new(1e6)
	_, order, optimality, _ = solveSpareOrder(c.life, c.settings)
	if order.Age != nil || order.Saving != 0 || optimality != nil {
		t.Errorf("dear holding should mean ordering on failure: %+v", order)
	}
}

func TestSpareOrderRoundsTheLeadTimeUp(t *testing.T) {
	c := surveyCases(t)[0]
	want, _, _, _ := solveSpareOrder(c.life, c.settings)
	c.settings.LeadTime = new(*c.settings.LeadTime - 0.9)
	if got, _, _, _ := solveSpareOrder(c.life, c.settings); !reflect.DeepEqual(got, want) {
		t.Errorf("cost %v, want %v", *got.Cost, *want.Cost)
	}
}

func TestSpareOrderSaysWhatItLacks(t *testing.T) {
	c := surveyCases(t)[0]
	c.settings.LeadTime, c.settings.HoldingCost = nil, nil
	want := &NotSolved{ID: SpareOrdering, Needs: []string{"lead time", "holding cost"}}
	if policy, _, _, got := solveSpareOrder(c.life, c.settings); policy != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
