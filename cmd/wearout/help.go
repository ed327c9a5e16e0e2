package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

const appHelp = `wearout says when to replace equipment, from its failure records and costs.

Give it your workbook, or drop the workbook on the program:

  wearout FILE

It writes a results workbook and a decision memo (PDF) beside that file, and
never changes the file itself. To try it on made-up data:

  wearout template --example
  wearout wearout-example.xlsx

Commands:
{{range .VisibleCommands}}{{if ne .Name "help"}}  {{printf "%-10s" .Name}}{{.Usage}}
{{end}}{{end}}
"wearout COMMAND --help" explains a command and its options.
"wearout --version" prints the version.
`

// commandHelp returns a command's help template. The library's own sets options
// out in columns too wide for a terminal, with their Go defaults.
func commandHelp(command *cli.Command) string {
	help := "wearout {{.Name}}: {{.Usage}}\n\n  wearout {{.Name}} {{.ArgsUsage}}\n\n{{.Description}}\n"
	if len(command.Flags) > 0 {
		help += "\nOptions, which may come anywhere on the line:\n"
	}
	for _, flag := range command.Flags {
		name, usage := "--"+flag.Names()[0], documented(flag).GetUsage()
		// By the library's convention, backquotes mark the value's name.
		if parts := strings.Split(usage, "`"); len(parts) == 3 {
			name, usage = name+" "+parts[1], strings.Join(parts, "")
		}
		help += fmt.Sprintf("\n  %s\n      %s\n", name, wrap(usage, "      "))
	}
	return help
}

func documented(flag cli.Flag) cli.DocGenerationFlag { return flag.(cli.DocGenerationFlag) }
