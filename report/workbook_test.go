package report_test

import (
	"bytes"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/report"
)

func TestOnlyEncryptedInputGivesAnEncryptedWorkbook(t *testing.T) {
	const password = "sécret"
	for _, encrypted := range []bool{false, true} {
		var out bytes.Buffer
		if err := report.Workbook(t.Context(), &out, &models.Results{}, models.Originals{Encrypted: encrypted}, password); err != nil {
			t.Fatal(err)
		}
		if open := bytes.HasPrefix(out.Bytes(), []byte("PK")); open == encrypted {
			t.Errorf("encrypted input %v, open output %v", encrypted, open)
		}
		file, err := excelize.OpenReader(&out, excelize.Options{Password: password})
		if err != nil || file.GetSheetName(0) != "Summary" {
			t.Errorf("encrypted input %v: the password does not give the results: %v", encrypted, err)
		}
	}
}
