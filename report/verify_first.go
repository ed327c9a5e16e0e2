package report

import (
	"slices"

	"wearout/models"
)

// firstMethodChoice is how the first method read every log: a unit's first failure ended it.
const firstMethodChoice = "on failure"

type studyReader func(models.Options) (*models.Study, error)

// asFirstMethod has a memo's files read under the choice that the first method made, and
// leaves out of the study what that method did not record.
func asFirstMethod(read studyReader) studyReader {
	return func(options models.Options) (*models.Study, error) {
		chosen := options
		chosen.Set = append(slices.Clone(options.Set), firstMethodChoice+"=replace")
		study, err := read(chosen)
		if err != nil {
			return nil, err
		}
		study.Options = options
		for i := range study.Classes {
			class := &study.Classes[i]
			class.Inputs = slices.DeleteFunc(class.Inputs, func(input models.Input) bool { return input.Field == firstMethodChoice })
			class.Settings.OnFailure, class.Causes, class.Register, class.Records = "", nil, nil, withoutReasons(class.Records)
		}
		return study, nil
	}
}

// withoutReasons merges the records that differ only in why their units left service. The
// reader sorts those next to one another.
func withoutReasons(records []models.Record) (merged []models.Record) {
	var last models.Record
	for _, record := range records {
		count := record.Count
		if record.Count, record.Removed, record.Cause = 0, false, 0; merged == nil || record != last {
			merged, last = append(merged, record), record
		}
		merged[len(merged)-1].Count += count
	}
	return merged
}
