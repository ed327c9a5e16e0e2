#!/usr/bin/env bash
# Records scripts/wearout.pgo, the CPU profile that guides the compiler for releases and the
# benchmark. It is not cmd/wearout/default.pgo, which would have every test run compile twice.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

go run ./scripts/benchmark -only dates -runs 1 -no-r -keep "$work" >/dev/null
go test -c -trimpath -o "$work/wearout.test" ./cmd/wearout
cd "$work"
for input in 200x100-dates 1x100000-dates-factors; do
  ./wearout.test -test.run '^$' -test.bench Report -test.benchtime 10x -test.cpuprofile "$input.prof" "$input.xlsx" >/dev/null
done
go tool pprof -proto -output "$root/scripts/wearout.pgo" wearout.test ./*.prof
