package main

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"wearout/cmd/wearout/internal/progress"
	"wearout/models"
	"wearout/reader"
	"wearout/report"
)

const noSignature = "This is no signature: it does not show who made the memo, or that the records are true."

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "check that a memo's figures follow from its records",
		ArgsUsage: "MEMO.pdf [FILE...]",
		Description: `A memo carries its records, settings and results. This works the results out
again, and checks that the pages show them. Name the memo's input files after
it, in any order, and it also checks that they are unchanged and give those
records. The memo remembers any options that were used, and its settings file
is found unasked. Nothing is written.

  wearout verify assets-memo.pdf
  wearout verify assets-memo.pdf assets.xlsx

` + wrap(noSignature, "") + "\n\n" + passwordHelp,
		Flags:  []cli.Flag{&cli.BoolFlag{Name: "all", Usage: "List more than the first few differences."}},
		Action: runVerify,
	}
}

func runVerify(c *cli.Context) error {
	if !c.Args().Present() {
		return usageError("Name the memo to check, as in: wearout verify assets-memo.pdf")
	}
	path := c.Args().First()
	memo, err := os.ReadFile(path)
	if err != nil {
		return explainFile(path, err)
	}
	options := report.VerifyOptions{Read: func(paths []string, previous string, options models.Options) (*models.Study, error) {
		input, err := reader.Read(c.Context, paths, options, password())
		if err != nil {
			return nil, err
		}
		return input.Study, addPrevious(c.Context, input.Study, previous)
	}}
	for _, name := range expandWildcards(c.Args().Tail()) {
		hash, err := hashFile(name)
		if err != nil {
			return explainFile(name, err)
		}
		options.Files = append(options.Files, models.File{Name: name, SHA256: hash})
	}
	options.Nearby = settingsNear(path, options.Files)

	line := progress.Start(c.App.ErrWriter, "Checking")
	verdict, err := report.Verify(c.Context, memo, options)
	line.Stop()
	if is[report.Unverifiable](err) {
		return failure(wrap(fmt.Sprintf("%s cannot be verified. %v", path, err), ""))
	} else if err != nil {
		return err
	}
	page := &checkPage{all: c.Bool("all")}
	page.verdict(verdict)
	if verdict.Holds() {
		if verdict.ReadDifferently {
			page.line("", "%s holds for the records inside it, but its files are now read differently.", path)
		} else {
			page.line("", "%s holds.", path)
		}
		page.WriteString(wrap(noSignature, "") + "\n")
	} else {
		err = failure(path + " does not hold.")
	}
	fmt.Fprint(c.App.Writer, printable(page.String()))
	return err
}

// settingsNear returns the settings files, other than those named, that may have served a memo:
// beside its files, a folder above them as in an inbox, or beside the memo.
func settingsNear(memo string, named []models.File) (nearby []models.File) {
	var folders, above []string
	for _, file := range named {
		folders, above = append(folders, filepath.Dir(file.Name)), append(above, filepath.Join(filepath.Dir(file.Name), ".."))
	}
	for _, folder := range slices.Concat(folders, above, []string{filepath.Dir(memo)}) {
		path, found := settingsIn(folder)
		if !found || slices.ContainsFunc(slices.Concat(named, nearby), func(f models.File) bool { return sameFile(f.Name, path) }) {
			continue
		}
		if hash, err := hashFile(path); err == nil {
			nearby = append(nearby, models.File{Name: path, SHA256: hash})
		}
	}
	return nearby
}

func hashFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)), err
}

func (p *checkPage) verdict(verdict *report.Verdict) {
	for _, check := range verdict.Checks {
		if len(check.Differences) == 0 {
			p.line("", "%s agree. %s", check.Subject, check.Claim)
			continue
		}
		p.line("", "%s DIFFER.", check.Subject)
		list(p, check.Differences, "differences", func(difference string) {
			for line := range strings.Lines(difference) {
				p.line("  ", "%s", line)
			}
		})
	}
	p.remarks("", nil, verdict.Notes)
	if !verdict.Holds() && verdict.Version != version() {
		p.line("", "Note: The memo was written by wearout %s, and this is %s. If nothing was altered, check it with that release.", verdict.Version, version())
	}
	p.WriteString("\n")
}
