#!/bin/sh
# Builds nerode, installs its peers into a throw-away virtual environment, and compares the lengths
# of their regular expressions. Arguments go to compare.py; NERODE names a command already built.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
venv=$(mktemp -d)
trap 'rm -rf "$venv"' EXIT

if [ -z "${NERODE:-}" ]; then
    cargo build --quiet --release --manifest-path "$here/../../Cargo.toml" -p nerode-cli
    NERODE=${CARGO_TARGET_DIR:-$here/../../target}/release/nerode
fi
python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --requirement "$here/requirements.txt"
PYTHONHASHSEED=0 "$venv/bin/python" -B "$here/compare.py" --nerode "$NERODE" "$@"
