package report

import (
	"encoding/json"
	"fmt"
	"io"

	"wearout/models"
)

// JSON writes the results in full, unrounded, as one indented object.
func JSON(w io.Writer, results *models.Results) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(results); err != nil {
		return fmt.Errorf("writing the results as JSON: %w", err)
	}
	return nil
}
