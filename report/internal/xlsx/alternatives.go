package xlsx

import (
	"regexp"
	"slices"
)

// excelExtensions matches the prefixes that Excel gives to its own extensions.
var excelExtensions = regexp.MustCompile(`^((x1\d|xr)\w* ?)+$`)

// chooseAlternatives replaces each child that offers content in several forms
// (ECMA-376, part 3) with the form that Excel would take, so that entries can be
// counted as Excel counts them.
func (e *element) chooseAlternatives() error {
	for i := 0; i < len(e.children); {
		if e.children[i].name != "AlternateContent" {
			i++
			continue
		}
		chosen, err := e.children[i].chosen()
		if err != nil {
			return err
		}
		e.children = slices.Replace(e.children, i, i+1, chosen...)
	}
	return nil
}

func (e *element) chosen() ([]*element, error) {
	offer, err := parseElement(e.appendTo(nil))
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(offer.children, func(branch *element) bool {
		return branch.name == "Fallback" || excelExtensions.MatchString(branch.get("Requires"))
	})
	if i < 0 {
		return nil, nil
	}
	// Read again from the branch, a list is taken apart into its entries.
	branch, err := parseElement(offer.children[i].appendTo(nil))
	if err != nil {
		return nil, err
	}
	for _, child := range branch.children {
		for _, a := range slices.Concat(branch.attributes, offer.attributes) {
			if a.Name.Space == "xmlns" && child.namespace(a.Name.Local) == "" {
				child.attributes = append(child.attributes, a)
			}
		}
	}
	return branch.children, nil
}
