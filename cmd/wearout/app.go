package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"
)

func commands() []*cli.Command {
	return []*cli.Command{reportCommand(), checkCommand(), templateCommand(), inboxCommand(), verifyCommand()}
}

// run carries out a command line and returns the exit status.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	ctx, release := interruptible(ctx)
	app := newApp(stdout, stderr)
	status := exitStatus(stderr, stoppable(ctx, func() error {
		arranged, err := arrange(app.Commands, args)
		if err != nil {
			return err
		}
		return app.RunContext(ctx, append([]string{app.Name}, arranged...))
	}))
	release()
	// A scheduled task has a window of its own too, but names its command.
	if ownsWindow() && (len(args) == 0 || app.Command(args[0]) == nil) {
		fmt.Fprint(stderr, "\nPress Enter to close this window.")
		_, _ = fmt.Scanln()
	}
	return status
}

func newApp(stdout, stderr io.Writer) *cli.App {
	app := &cli.App{
		Name:                      "wearout",
		Version:                   version(),
		Commands:                  commands(),
		Writer:                    stdout,
		ErrWriter:                 stderr,
		CustomAppHelpTemplate:     appHelp,
		DisableSliceFlagSeparator: true,
		ExitErrHandler:            func(*cli.Context, error) {},
		Action: func(c *cli.Context) error {
			_ = cli.ShowAppHelp(c)
			return usageError("Give a workbook or a command.")
		},
	}
	for _, command := range app.Commands {
		command.CustomHelpTemplate = commandHelp(command)
		// Else a file named "help" would be taken for a command.
		command.HideHelpCommand = true
		command.OnUsageError = func(_ *cli.Context, err error, _ bool) error {
			return usageError(fmt.Sprintf("The options were not understood: %v.", err))
		}
	}
	return app
}

// interruptible returns a context that Ctrl-C ends.
func interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, release := signal.NotifyContext(parent, signals...)
	// A double tap must not cut the tidying short, but a later Ctrl-C kills.
	context.AfterFunc(ctx, func() { time.AfterFunc(3*time.Second, release) })
	return ctx, release
}

// password is not an option, since other users can see a command line.
func password() string { return os.Getenv("WEAROUT_PASSWORD") }
