// Wearout reads a utility's failure records and costs, and says when to replace
// its equipment. Run wearout --help for the commands.
package main

import (
	"context"
	"os"
)

func main() {
	os.Exit(run(context.Background(), os.Args[1:], os.Stdout, os.Stderr))
}
