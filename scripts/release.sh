#!/usr/bin/env bash
# Builds a static archive for each system, and their checksums.
#
#   scripts/release.sh [VERSION [FOLDER]]
#
# VERSION defaults to git's name for the commit, and FOLDER to dist. TARGETS
# narrows the systems, as in TARGETS=linux/amd64.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
version=${1:-$(git -C "$root" describe --tags --always --dirty 2>/dev/null || echo development)}
targets=${TARGETS:-windows/amd64 windows/arm64 darwin/amd64 darwin/arm64 linux/amd64 linux/arm64}
if [[ ! $version =~ ^[A-Za-z0-9][A-Za-z0-9.+_-]*$ ]]; then
  echo "a version is letters, digits and .+_- only, such as v1.2.0" >&2
  exit 2
fi
mkdir -p "${2:-$root/dist}"
dist=$(cd "${2:-$root/dist}" && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$root"
export CGO_ENABLED=0

# Copies the licences of Go and of every module linked in, the fonts' among them.
copy_licences() {
  local into=$1 module folder file found
  {
    echo "go $(go env GOROOT)"
    go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/wearout | sort -u
  } | while read -r module folder; do
    [[ -n $module ]] || continue
    found=
    mkdir -p "$into/$module"
    for file in "$folder"/{LICEN[CS]E*,[Ll]icen[cs]e*,COPYING*,NOTICE*,PATENTS,THIRD_PARTY_LICENSES/*}; do
      if [[ -f $file && $file != *.go ]]; then
        cat "$file" >"$into/$module/${file##*/}"
        found=yes
      fi
    done
    if [[ -z $found ]]; then
      echo "no licence found for $module in $folder" >&2
      exit 1
    fi
  done
}

archives=()
for target in $targets; do
  export GOOS=${target%/*} GOARCH=${target#*/}
  name=wearout-$version-${GOOS/darwin/macos}-$GOARCH
  mkdir -p "$stage/$name"/samples/{csv,sap,maximo,esri}
  go build -trimpath -ldflags "-s -w -X main.release=$version" -o "$stage/$name/" ./cmd/wearout
  copy_licences "$stage/$name/licences"
  cp -R README.md CHANGELOG.md CONTRIBUTING.md docs "$stage/$name/"
  for file in LICEN[CS]E* samples/*.xlsx samples/*/*.csv; do
    [[ ! -f $file || $file == *-results.xlsx ]] || cp "$file" "$stage/$name/$file"
  done
  if [[ $GOOS == windows ]]; then
    archive=$name.zip
    (cd "$stage" && zip -qrX "$archive" "$name")
  else
    archive=$name.tar.gz
    (cd "$stage" && tar -czf "$archive" "$name")
  fi
  mv "$stage/$archive" "$dist/"
  archives+=("$archive")
  echo "$dist/$archive"
done

cd "$dist"
if command -v sha256sum >/dev/null; then
  sha256sum "${archives[@]}" >SHA256SUMS
else
  shasum -a 256 "${archives[@]}" >SHA256SUMS
fi
echo "$dist/SHA256SUMS"
