#!/usr/bin/env bash
# Builds each gateway in a copy of the sources, whose path has a space in it, and tests it there.
# Given an absolute path, it leaves the built package in that folder.
set -euo pipefail
ROOT=$(cd "$(dirname "$0")/../../.." && pwd)
"$ROOT/tools/apt_install.sh" g++ octave octave-dev octave-statistics || true
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export ROOT REFERENCE=$work/reference.txt

c++ -std=c++17 -I"$ROOT/include" "$ROOT/tests/programs/reference_values.cpp" -o "$work/reference"
"$work/reference" >"$REFERENCE"
mkdir -p "$work/a copy/tools"
cp -r "$ROOT/include" "$work/a copy"
cp -r "$ROOT"/tools/{octave,bindings} "$work/a copy/tools"
export PACKAGE="$work/a copy/tools/octave"
rm -f "$PACKAGE"/*.{mex,oct}
cd "$work"

run() {
  octave-cli --quiet --no-init-file --no-history \
    --eval "warning('off', 'Octave:shadowed-function'); addpath(getenv('PACKAGE')); $1"
}
[[ $(run 'try, ziggurat.randn(); catch e, disp(e.identifier); end') == ziggurat:notBuilt ]]
run 'try, ziggurat.randn(); end; build_ziggurat; ziggurat.randn();'

[[ -z ${1:-} ]] || { rm -rf "$1" && cp -r "$PACKAGE" "$1"; }

draw='printf("%.17g\n", ziggurat.randn());'
forked="ziggurat.randn(); split = @() fork(); child = split(); if child, waitpid(child); end; $draw"
check() {
  run '[passed, total] = test([getenv("PACKAGE") "/tests/ziggurat.tst"], "quiet", stdout);
       printf("octave: %d passed, %d failed\n", passed, total - passed);
       exit(passed < total || total == 0)'
  # These need an Octave of their own.
  [[ $(run "$draw") != $(run "$draw") ]]
  [[ $(run "$draw build_ziggurat" 2>&1) == *"Restart, and run build_ziggurat"* ]]
  [[ $(run "ziggurat.rng(1); $draw clear all; $draw") == $(run "ziggurat.rng(1); $draw $draw") ]]
  [[ $(run "$forked" | uniq | wc -l) == 2 ]]
  [[ $(run "ziggurat.rng(1); $forked" | uniq -d | wc -l) == 1 ]]
}
check

# 400 MB of values must not raise the peak of memory by much more.
run 'peak = @() getrusage().maxrss; before = peak(); x = ziggurat.randn(5e7, 1);
     exit(peak() - before > 450e3)'

# MATLAB's gateway, with a class that stands in for its strings.
(cd "$PACKAGE" && rm ./*.oct && mkoctfile --mex -std=gnu++17 -O0 -DZIGGURAT_NO_SIMD -I../../include -o ziggurat_core mex_gateway.cpp)
check
mkdir @string
echo "function s = string(text), s = class(struct('text', text), 'string'); end" >@string/string.m
echo "function text = char(s), text = s.text; end" >@string/char.m
run "ziggurat.rng(string('shuffle')); ziggurat.rng(1, string('twister'));
     assert(class(ziggurat.randn(2, string('single'))), 'single')"
