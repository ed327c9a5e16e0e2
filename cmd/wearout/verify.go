package main

import (
	"context"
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
		Description: `A memo carries its records, settings and results. This checks that the life
fits those records best, that the rules cost what is stated, that the plan keeps
its limits and adds up, and that the pages show those figures. Name the memo's
input files after it, in any order, and it also checks that they are unchanged
and give those records. Name its results workbook, and that is checked against
it. The memo remembers any options that were used, and its settings file is
found unasked. Nothing is written.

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
	options := verifyOptions(c.Context)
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
		page.line("", "%s holds.", path)
		page.WriteString(wrap(noSignature, "") + "\n")
	} else {
		err = failure(path + " does not hold.")
	}
	fmt.Fprint(c.App.Writer, printable(page.String()))
	return err
}

// verifyOptions has the ways to read a memo's files.
func verifyOptions(ctx context.Context) report.VerifyOptions {
	return report.VerifyOptions{
		Password: password(),
		Read: func(paths []string, previous string, options models.Options) (*models.Study, error) {
			input, err := reader.Read(ctx, paths, options, password())
			if err == nil && previous != "" {
				input.Study.Previous, err = reader.ReadPrevious(ctx, previous, password())
			}
			if err != nil {
				return nil, err
			}
			return input.Study, nil
		},
		Results: func(path string) ([]byte, *models.Snapshot) {
			run, err := reader.ReadPrevious(ctx, path, password())
			content, unread := os.ReadFile(path)
			if err != nil || unread != nil {
				return nil, nil
			}
			return content, run
		},
	}
}

// settingsNear returns the settings files, other than those named, that may have served a memo:
// beside its files, a folder above them as in an inbox, or beside the memo.
func settingsNear(memo string, named []models.File) (nearby []models.File) {
	var known, folders, above []string
	for _, file := range named {
		folder := filepath.Dir(file.Name)
		known = append(known, file.Name)
		folders, above = append(folders, folder), append(above, filepath.Join(folder, ".."))
	}
	for _, folder := range slices.Concat(folders, above, []string{filepath.Dir(memo)}) {
		path, found := settingsIn(folder)
		if !found || indexOfFile(known, path) >= 0 {
			continue
		}
		if hash, err := hashFile(path); err == nil {
			known, nearby = append(known, path), append(nearby, models.File{Name: path, SHA256: hash})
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
	p.WriteString("\n")
}
