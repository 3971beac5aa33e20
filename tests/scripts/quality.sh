#!/usr/bin/env bash
# ziggurat-quality's command line. The program is $TOOL.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

report() {
  "$TOOL" --help | grep -- --samples
  "$TOOL" --samples 2.5e6 --seed 18446744073709551615 --svg residuals.svg >text 2>errors
  grep 'seed 18446744073709551615, 2500000 samples' text
  grep '^PASS' text
  [[ ! -s errors ]]
  xmllint --noout residuals.svg
  "$TOOL" --samples 1e6 --distribution exponential --engine xoshiro256pp_x8 --layers 256 --json |
    jq -e '.passed and .chi_square.bins >= 2000 and [.moments[].exact] == [1, 2, 6, 24, 120]'
}

other_laws() {
  "$TOOL" --list | grep -Fx 'gamma(2.5,2)'
  "$TOOL" --samples 1e6 --distribution 'gamma(2.5,2)' --svg residuals.svg | grep '^PASS'
  xmllint --noout residuals.svg
  "$TOOL" --samples 1e6 --distribution density:planck --json | jq -e '.passed and .sampler'
  "$TOOL" --samples 1e6 --sampler --float | grep 'normal<float>, sfmt19937, sampler'
  "$TOOL" --samples 1e6 --distribution 'poisson(4)' --each --json | jq -e '.passed and .each'
  fails_with 'has no such form' "$TOOL" --distribution density:planck --each
  fails_with 'has none' "$TOOL" --distribution dirichlet:last --sampler
  fails_with 'takes no' "$TOOL" --distribution uniform --raw
}

threads() { diff <("$TOOL" --samples 6e7 --threads 1) <("$TOOL" --samples 6e7 --threads 3); }

raw() {
  [[ $("$TOOL" --raw --samples 1500 | wc -c) -eq 6000 ]]
  # The mean of 100,000 uniforms, within 4.9 standard errors: a false-alarm rate of 1e-6.
  for distribution in normal exponential; do
    "$TOOL" --raw --distribution $distribution | head -c 400000 | od -An -v -tu4 -w4 |
      awk '{ sum += $1 / 2^32 } END { exit (sum / NR - 0.5)^2 > 4.9^2 / 12 / NR }'
  done
}

progress() {
  script -qec "'$TOOL' --samples 4e7" terminal >/dev/null
  grep -E '[0-9]%, 0:00:[0-9]+ left' terminal
}

bad_flags() {
  for bad in --samples={1.5,-1,many,1e30,10,0} --seed={-1,18446744073709551616} --threads=0 \
    --engine=mt19937 --distribution=gamma --layers=100 --svg=missing/a.svg --sample=1e6; do
    fails_with "${bad%=*}" "$TOOL" "$bad"
  done
  fails_with --raw "$TOOL" --raw --json
}

# The tool's first words are those of the keys that its usage names.
keyed_streams() {
  local streams=${TOOL%quality}keyed-streams
  words() { { "$streams" "$@" || true; } | od -An -tx8 -w8 -N64; }
  [[ $(words first 1 | sort -u | wc -l) == 8 ]]
  [[ $(words first 4 | sed -n 5p) == $(words first 1 | sed -n 2p) ]]
  [[ $(words swapped 1 | sed -n 3p) == $(words pairs 1 | sed -n 2p) ]]
  fails_with usage "$streams" first 2
}

"$1"
