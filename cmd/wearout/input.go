package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"wearout/models"
	"wearout/reader"
)

const passwordHelp = `If a workbook has a password, put it in the environment variable
WEAROUT_PASSWORD.`

// readingFlags are the options of every command that reads records.
func readingFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringSliceFlag{Name: "set", Usage: "Use `\"FIELD=VALUE\"` for every class, whatever the workbook says, " +
			`as in --set "failure cost=5000". May be repeated.`},
		&cli.StringSliceFlag{Name: "column", Usage: "Read a column whose header is not recognised: " +
			"`\"HEADER=MEANING\"`, " + `as in --column "WATMAINID=asset id". May be repeated.`},
		&cli.StringSliceFlag{Name: "only", Usage: "Count only the rows with one of some values: `\"HEADER=A,B\"`, " +
			`as in --only "WORKTYPE=CM,EM". May be repeated.`},
		&cli.StringSliceFlag{Name: "except", Usage: "Leave out the rows with one of some values: `\"HEADER=A,B\"`, " +
			`as in --except "BREAK_TYPE=SERVICE". May be repeated.`},
		&cli.StringSliceFlag{Name: "value",
			Usage: "Say what a code means: `\"CODE=MEANING\"`, as in --value \"K7=failed\". " +
				"The meanings are failed, removed, in service and ignore. May be repeated."},
		&cli.StringFlag{Name: "as-of", Usage: "The records are complete up to `DATE`, such as 2025-12-31 or 2025. " +
			"Without this, the workbook's own \"as of\" is used, or else the latest date in the records."},
		&cli.BoolFlag{Name: "skip-bad-rows", Usage: "Go on without any faulty rows. " +
			"The results list each row left out, and the memo counts them on its first page."},
		&cli.BoolFlag{Name: "no-input", Usage: "Ask no questions. Only a report on a terminal asks any."},
	}
}

func readingOptions(c *cli.Context) (models.Options, error) {
	options := models.Options{
		Set: c.StringSlice("set"), Columns: c.StringSlice("column"),
		Only: c.StringSlice("only"), Except: c.StringSlice("except"), Values: c.StringSlice("value"),
		AsOf: c.String("as-of"), SkipBadRows: c.Bool("skip-bad-rows"),
	}
	options.Shared = c.Command.Name == "inbox" &&
		len(slices.Concat(options.Columns, options.Only, options.Except, options.Values)) > 0
	return options, cmp.Or(
		checkPairs("set", options.Set, "failure cost=5000"),
		checkPairs("column", options.Columns, "WATMAINID=asset id"),
		checkPairs("only", options.Only, "WORKTYPE=CM,EM"),
		checkPairs("except", options.Except, "WORKTYPE=PM"),
		checkPairs("value", options.Values, "K7=failed"),
	)
}

func checkPairs(flag string, pairs []string, example string) error {
	for _, pair := range pairs {
		if !strings.Contains(pair, "=") {
			const advice = "--%s %q has no = sign. Keep the quotation marks, as in: --%[1]s %[3]q"
			return usageError(fmt.Sprintf(advice, flag, pair, example))
		}
	}
	return nil
}

func namedInputs(c *cli.Context) (inputs, error) {
	if !c.Args().Present() {
		return inputs{}, usageError("Name the workbook to read, as in: wearout " + c.Command.Name + " assets.xlsx")
	}
	return findInputs(expandWildcards(c.Args().Slice()))
}

// addPrevious gives a study the run to compare with, unless the path of the earlier results is empty.
func addPrevious(ctx context.Context, study *models.Study, path string) error {
	if path == "" {
		return nil
	}
	last, err := reader.ReadPrevious(ctx, path, password())
	if err == nil {
		study.Previous = last.Baseline(study)
	}
	return err
}
