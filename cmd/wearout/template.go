package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"wearout/cmd/wearout/internal/atomicfile"
	"wearout/report"
	"wearout/samples"
)

func templateCommand() *cli.Command {
	return &cli.Command{
		Name:      "template",
		Usage:     "write a blank workbook to fill in, or an example",
		ArgsUsage: "[FILE]",
		Description: `Writes a workbook with a sheet for your records, a sheet for your costs, and
notes on each. Without FILE it is called wearout-template.xlsx. An existing file
is never replaced.

You may not need it: wearout reads most registers and failure logs as they are.
"wearout check FILE" says whether it understands yours.`,
		Flags: []cli.Flag{&cli.BoolFlag{
			Name:  "example",
			Usage: "Write a workbook filled with synthetic data instead, called wearout-example.xlsx without FILE.",
		}},
		Action: runTemplate,
	}
}

func runTemplate(c *cli.Context) error {
	name, next := "wearout-template.xlsx", "Fill it in, then run"
	write := func(_ context.Context, w io.Writer) error { return report.Template(w) }
	if c.Bool("example") {
		name, next = "wearout-example.xlsx", "Its data is synthetic. To see a report on it, run"
		write = atomicfile.Holding("", []byte(samples.Example)).Write
	}
	path, err := templatePath(c.Args(), name)
	if err != nil {
		return err
	}
	if _, err := os.Lstat(path); err == nil {
		return failure(path + " already exists, and may hold your work. Give another name, or delete it first.")
	}
	if err := atomicfile.Replace(c.Context, atomicfile.File{Path: path, Write: write}); err != nil {
		return err
	}
	fmt.Fprintf(c.App.Writer, "Wrote %s\n%s:\n\n  wearout %s\n", path, next, quoted(path))
	return nil
}

func templatePath(args cli.Args, defaultName string) (string, error) {
	path := args.First()
	info, err := os.Stat(path)
	switch {
	case args.Len() > 1:
		return "", usageError("Give one file name. Put it in quotation marks if it has spaces.")
	case path == "" || os.IsPathSeparator(path[len(path)-1]) || err == nil && info.IsDir():
		return filepath.Join(path, defaultName), nil
	case filepath.Ext(path) == "":
		return path + ".xlsx", nil
	case !strings.EqualFold(filepath.Ext(path), ".xlsx"):
		return "", usageError("The file is an Excel workbook, so its name must end in .xlsx.")
	}
	return path, nil
}
