package settings

import (
	"slices"

	"wearout/models"
	"wearout/reader/internal/vocab"
)

// IsGraded reports whether a class's units have been inspected.
func IsGraded(class models.Class) bool {
	return class.Register != nil && len(class.Register.Readings) > 0
}

func attributesOf(class *models.Class) []models.Attribute {
	if class.Register == nil {
		return nil
	}
	return class.Register.Attributes
}

// Own returns the column of a class's register that has a role, or nil.
func Own(class *models.Class, role models.Role) *models.Attribute {
	for _, a := range attributesOf(class) {
		if a.Role == role {
			return &a
		}
	}
	return nil
}

// groupingNamed returns the header of the column by which a class's work can be grouped, or nothing.
func groupingNamed(class *models.Class, name string) string {
	for _, a := range slices.Backward(attributesOf(class)) {
		if a.Levels != nil && vocab.Squash(a.Header) == vocab.Squash(name) {
			return a.Header
		}
	}
	return ""
}
