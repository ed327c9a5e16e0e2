package models

import "wearout/models/internal/discrete"

// priorities lists the orders that each policy is solved under, besides the
// stated one. The window's are models 1 to 6 of Dohi and others.
var priorities = []struct {
	id     PolicyID
	orders []string
}{
	{Age, []string{"FP", "PF"}},
	{Opportunity, []string{"FO", "OF"}},
	{Window, []string{"PFO", "FPO", "POF", "OPF", "FOP", "OFP"}},
}

// discretePolicies solves every discrete replacement policy on the decider's basis.
func (d decider) discretePolicies() []Policy {
	policies := []Policy{d.policy(d.best(RunToFailure), Stated)}
	for _, p := range priorities {
		if p.id != Age && !d.settings.hasOpportunities() {
			continue
		}
		policies = append(policies, d.policy(d.best(p.id), Stated))
		for _, order := range p.orders {
			policies = append(policies, d.policy(d.withPriority(order).best(p.id), order))
		}
	}
	if d.settings.hasWarranty() {
		warranty := *d.settings.WarrantyYears
		policies = append(policies,
			d.policy(contender{AgeNoWarranty, d.withoutWarranty().best(Age).Optimum}, Stated),
			d.policy(contender{AgeInWarranty, d.model.BestAgeWithin(1, warranty)}, Stated),
			d.policy(contender{AgeAfterWarranty, d.model.BestAgeWithin(warranty+1, discrete.Never)}, Stated))
	}
	return policies
}

func (d decider) withoutWarranty() decider {
	s := d.settings
	s.PurchasePrice = new(0.0)
	return d.with(s)
}

func (d decider) policy(c contender, priority string) Policy {
	policy := Policy{ID: c.id, Priority: priority, Basis: d.basis()}
	freeDeadline := c.id != RunToFailure && c.id != Opportunity && c.id != AgeAfterWarranty
	if freeDeadline && d.salvagePaysForNew() {
		policy.Age = new(0.0)
		return policy
	}
	policy.From, policy.Age, policy.Cost = unlessNever(c.From), unlessNever(c.Age), &c.Cost
	return policy
}

func (s Settings) discreteNotSolved() []NotSolved {
	var notSolved []NotSolved
	if !s.hasOpportunities() {
		for _, id := range []PolicyID{Opportunity, Window} {
			notSolved = append(notSolved, NotSolved{ID: id, Needs: s.missingForOpportunities()})
		}
	}
	if !s.hasWarranty() {
		for _, id := range []PolicyID{AgeNoWarranty, AgeInWarranty, AgeAfterWarranty} {
			entry := NotSolved{ID: id, Needs: s.missingForWarranty()}
			if entry.Needs == nil {
				entry.Reason = "The warranty has no length."
			}
			notSolved = append(notSolved, entry)
		}
	}
	return notSolved
}

func (d decider) warrantyValue() *WarrantyValue {
	if !d.settings.hasWarranty() || d.salvagePaysForNew() {
		return nil
	}
	with, without := d.best(Age).Cost, d.withoutWarranty().best(Age).Cost
	return &WarrantyValue{Basis: d.basis(), CostWith: with, CostWithout: without, SavingShare: shareOf(without-with, without)}
}
