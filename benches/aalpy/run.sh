#!/bin/sh
# Compares Nerode's learners with AALpy's, in one run. Needs cargo, python3 and PyPI.
# AALpy is installed in a virtual environment that is removed afterwards.
set -eu
cd "$(dirname "$0")"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
python3 -m venv "$scratch/venv"
"$scratch/venv/bin/pip" install --quiet aalpy==2.0.0
"$scratch/venv/bin/python" compare.py "$@"
