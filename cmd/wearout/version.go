package main

import "runtime/debug"

// release is set by the linker: see scripts/release.sh.
var release string

// version is the release, or else what Go recorded of the commit it built.
func version() string {
	if release != "" {
		return release
	}
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" && build.Main.Version != "(devel)" {
		return build.Main.Version
	}
	return "development"
}
