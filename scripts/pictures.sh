#!/usr/bin/env bash
# Draws the manual's pictures again from the synthetic samples. It needs poppler.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

picture() { pdftoppm -r 70 -f "$2" -l "$2" -singlefile -png "$work/$1.pdf" "docs/$3"; }

go run ./cmd/wearout report samples/pole-switches.xlsx --out "$work" >/dev/null
picture pole-switches-memo 1 memo

go run ./cmd/wearout report samples/maximo/{assets,workorders}.csv --out "$work" \
  --set 'failure cost=$64,000' --set 'planned cost=$19,000' --set 'organisation=Sample utility (synthetic data)' >/dev/null
picture assets-memo 1 first-decision
picture assets-month 1 first-month
picture assets-month 2 first-crew
