#!/usr/bin/env bash
# Installs the Python package in each way that the docs give, outside the checkout, and tests it.
set -euo pipefail
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

try() {
  python3 -m venv "$1"
  "$1/bin/pip" install --quiet --disable-pip-version-check pytest scipy pandas "${@:2}"
  "$1/bin/pytest" --quiet -p no:cacheprovider "$root/tools/python/tests"
  "$1/bin/python" -c 'import ziggurat, importlib.resources as r
assert all((r.files(ziggurat) / name).is_file() for name in ("py.typed", "_core.pyi"))'
}

# This builds the wheel from the source archive, and so tests both.
python -m build --outdir dist "$root/tools/python" >build.log || { cat build.log; exit 1; }
try from_wheel dist/*.whl 'numpy==1.26.*'
try from_git "git+file://$root#subdirectory=tools/python"
