package report

import (
	"bytes"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/report/internal/workbook"
)

// AddAnswers returns a settings file with some answers added, and all else that it holds kept.
// The file is nil for a new one. One that is encrypted stays so, under the password.
func AddAnswers(file []byte, answers models.Answers, password string) ([]byte, error) {
	if file == nil || bytes.HasPrefix(file, []byte("PK")) {
		return workbook.AddAnswers(file, answers)
	}
	lock := &excelize.Options{Password: password}
	plain, err := excelize.Decrypt(file, lock)
	if err != nil {
		return nil, err
	}
	if plain, err = workbook.AddAnswers(plain, answers); err != nil {
		return nil, err
	}
	return excelize.Encrypt(plain, lock)
}
