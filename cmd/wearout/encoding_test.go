package main

import (
	"fmt"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

func TestAnUnsureEncodingStopsWithARemedyThatWorks(t *testing.T) {
	text := "asset id,class,install year,failure year\n"
	for i := range 30 {
		text += fmt.Sprintf("A%d,Wyłącznik,%d,%d\n", i, 1970+i%7, 2000+i%20)
	}
	encoded, err := charmap.Windows1250.NewEncoder().String(text)
	must(t, err)
	folder := t.TempDir()
	register := save(t, folder, "register.csv", encoded)
	check := func(args ...string) outcome {
		return wearout(t, append(append([]string{"check", register}, twoCosts...), args...)...)
	}
	check().expect(t, 1, `windows-1250 gives "Wyłącznik"`, `--set "encoding=windows-1250"`)
	check("--set", "encoding=windows-1250").expect(t, 0, "Wyłącznik: 30 units")
	check(save(t, folder, "settings.csv", "setting,value\nencoding,1250\n")).expect(t, 0, "Wyłącznik: 30 units")
	check("--set", "encoding=Polish").expect(t, 1, "Give a code page")
}
