#!/usr/bin/env bash
# Where the headers live, and which way their includes point.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"
set +x

# A folder includes only from itself and from those after it.
order=(. distributions engines detail/{truncated,weighted,quantile,each,plan,method,envelope,builder,law}
  detail/{sampler,mcfarland} tables detail/engine detail/simd detail/math detail/base)

# Prints each header outside these folders, and each include that points up, in the tree given.
strays() (
  cd "$1"
  declare -A rank
  for i in "${!order[@]}"; do rank[${order[i]}]=$i; done
  find . -type f -printf '%h %P\n' | while read -r folder header; do
    [[ -v rank[${folder#./}] ]] || echo "$header is in no known folder"
  done
  for folder in "${order[@]}"; do
    sed -nE 's|^#\s*include "(.*)".*|\1|p; s|^#\s*include <ziggurat/(.*)>.*|'"$PWD"'/\1|p' "$folder"/*.hpp |
      (cd "$folder" && xargs -r realpath -m --relative-to="$OLDPWD") | while read -r included; do
      [[ $included == */* ]] || included=./$included
      ((${rank[${included%/*}]:--1} >= ${rank[$folder]})) || echo "$folder includes $included"
    done
  done
)

includes_point_down() {
  diff /dev/null <(strays "$root/include/ziggurat")
  cp -r "$root/include/ziggurat" planted
  echo '#include "../mcfarland/draw.hpp"' >>planted/detail/simd/sse2.hpp
  [[ $(strays planted) == "detail/simd includes detail/mcfarland/draw.hpp" ]]
}

intrinsics_stay_in_simd() {
  diff /dev/null <(grep -rlE '_mm[0-9]*_|__builtin_ia32|intrin\.h|arm_neon' "$root/include" |
    grep -v /detail/simd/)
}

# MSVC reads a file in the system's code page, and warns of any byte that is not in it.
headers_are_ascii() {
  diff /dev/null <(LC_ALL=C grep -rl '[^ -~]' "$root/include")
}

one_law_is_light() {
  for header in "$root"/include/ziggurat/distributions/*.hpp; do
    "$CXX" -std=c++17 -MM -w -xc++ "$header" | grep -oE '/[^ ]+hpp' | xargs realpath >included
    grep -q detail/law/ included
    diff /dev/null <(grep -E 'detail/(builder|sampler|plan)/' included)
  done
}

# draw.hpp leaves out the density builder, and no released header brings its common words along.
draw_stands_apart() {
  includes() { "$CXX" -std=c++17 -MM -w -xc++ "$root/include/ziggurat/$1.hpp"; }
  includes draw | grep -q scalar_filter
  diff /dev/null <(includes draw | grep builder/)
  for header in quantile truncated weighted parallel; do
    diff /dev/null <(includes $header | grep -E 'ziggurat/draw.hpp|xoshiro256pp.hpp')
  done
}

# sampler.hpp and a law's own header are all that a sampler of that law needs.
samplers_need_no_more() {
  {
    echo '#include <ziggurat/sampler.hpp>'
    for law in gamma poisson zipf bernoulli; do
      echo "#include <ziggurat/distributions/$law.hpp>
            const ziggurat::sampler of_$law{ziggurat::${law}_distribution{}};"
    done
  } | "$CXX" -std=c++17 -I"$root/include" -fsyntax-only -xc++ -
}

# The digests take their laws from the bindings' table. This holds them to the headers too.
every_law_has_digests() {
  for header in "$root"/include/ziggurat/distributions/*.hpp; do
    law=$(basename "$header" .hpp)
    grep -qF "{\"$law\", \"call\"" "$root"/tests/fixtures/digests/*/verbs.inc ||
      { echo "$law has no digest" && return 1; }
  done
}

released_paths() {
  while read -r header name; do
    echo "#include <ziggurat/$header.hpp>
          using ziggurat::$name;" | "$CXX" -std=c++17 -I"$root/include" -fsyntax-only -xc++ -
  done <<EOF
normal normal_distribution
exponential exponential_distribution
uniform uniform_distribution
thread_engine thread_engine
fill fill
active_simd active_simd
parallel normal
engines/sfmt19937 default_engine
engines/xoshiro256pp_x8 xoshiro256pp_x8
EOF
}

"$1"
