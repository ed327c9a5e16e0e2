package main

import (
	"os"
	"syscall"
	"unsafe"

	"golang.org/x/term"
)

// ownsWindow reports whether the console closes when the program ends, as it
// does after a double click or a dropped file.
func ownsWindow() bool {
	var ids [2]uint32
	list := syscall.NewLazyDLL("kernel32.dll").NewProc("GetConsoleProcessList")
	attached, _, _ := list.Call(uintptr(unsafe.Pointer(&ids[0])), uintptr(len(ids)))
	return attached == 1 && term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd()))
}
