#!/usr/bin/env bash
# Installs the Python package outside the checkout, and tests it with the oldest NumPy and the latest.
set -euo pipefail
root=$PWD
kept=$root/build/ci/python
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

try() {
  python3 -m venv --clear "$kept/$1"
  "$kept/$1/bin/pip" install --quiet --disable-pip-version-check pytest scipy pandas dist/*.whl "${@:2}"
  "$kept/$1/bin/pytest" --quiet -p no:cacheprovider "$root/tools/python/tests"
  "$kept/$1/bin/python" -c 'import ziggurat, importlib.resources as r
assert all((r.files(ziggurat) / name).is_file() for name in ("py.typed", "_core.pyi"))'
}

# This builds the wheel from the source archive, and so tests both.
python -m build --outdir dist "$root/tools/python" >build.log || { cat build.log; exit 1; }
try oldest 'numpy==1.26.*'
try latest 'dask[array]'
# A git URL gives the same sources. Its version is read through their links, and it is not built again.
"$kept/latest/bin/pip" install --disable-pip-version-check --dry-run --force-reinstall --no-deps \
  "git+file://$root#subdirectory=tools/python" | grep 'Would install ziggurat'
