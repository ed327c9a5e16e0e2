// Generate writes the samples into the working folder.
package main

import (
	"log"
	"os"
	"path/filepath"

	"wearout/samples/internal/synthetic"
)

func main() {
	for _, sample := range synthetic.Samples() {
		files, err := sample.Files()
		if err != nil {
			log.Fatal(err)
		}
		for _, file := range files {
			if err := os.MkdirAll(filepath.Dir(file.Path), 0o777); err != nil {
				log.Fatal(err)
			}
			if err := os.WriteFile(file.Path, file.Content, 0o666); err != nil {
				log.Fatal(err)
			}
		}
	}
}
