#!/usr/bin/env bash
# Installs wearout on Linux in both ways, from a release archive and from a clone
# of the last commit, and runs the main job with each from another folder.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

main_job() {
  local program=$1 folder="$scratch/Réseau électrique $2"
  mkdir "$folder"
  cd "$folder"
  "$program" template --example "données 2025.xlsx" >/dev/null
  "$program" "données 2025.xlsx" --out "mes résultats" >/dev/null
  test -s "mes résultats/données 2025-results.xlsx"
  test -s "mes résultats/données 2025-memo.pdf"
  "$program" verify "mes résultats/données 2025-memo.pdf" "données 2025.xlsx" >/dev/null
  echo "ok: $2, $("$program" --version)"
}

version=v0.0.0-check
arch=$(go env GOARCH)
name=wearout-$version-linux-$arch
TARGETS=linux/$arch "$root/scripts/release.sh" $version "$scratch/dist" >/dev/null
cd "$scratch/dist"
sha256sum --check --quiet SHA256SUMS
tar -xzf "$name.tar.gz"
test "$("$name/wearout" --version)" = "wearout version $version"
go version -m "$name/wearout" | grep CGO_ENABLED=0 >/dev/null
test -s "$name/licences/go/LICENSE"
ls "$name"/licences/codeberg.org/go-fonts/*/LICENSE-* >/dev/null
main_job "$PWD/$name/wearout" archive

git clone --quiet "file://$root" "$scratch/a clone"
cd "$scratch/a clone"
GOBIN=$scratch/bin go install ./cmd/wearout
cd "$scratch"
rm -rf "a clone"
main_job "$scratch/bin/wearout" clone
