#!/usr/bin/env bash
# What the compiler and the linker make of the headers.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"
compile=("$CXX" -std=c++17 -I"$root/include")

misuse() {
  local check=("${compile[@]}" -fsyntax-only "$root/tests/programs/misuse.cpp")
  local engine='ziggurat: the engine must be' real='ziggurat: Real must be'
  local messages=("" "$engine" "$engine" "$engine" "$real" "$real" 'ziggurat: Layers must be'
    'ziggurat: a sampler takes' "$engine" 'takes a distribution of this' 'or a sampler of one value')
  "${check[@]}" -DMISUSE=0
  for mistake in {1..10}; do
    fails_with "${messages[mistake]}" "${check[@]}" -DMISUSE=$mistake
    [[ $(grep -c 'error:' log) == 1 ]]
  done
}

# Two files draw from one distribution. The program must hold one copy of the tables it reads.
tables_carried() {
  local draw='ziggurat::sfmt19937 e; return ziggurat::exponential_distribution<double, 256>{}(e);'
  printf '#include <ziggurat/ziggurat.hpp>\n%s\n' "double other() { $draw }" >a.cpp
  printf '#include <ziggurat/ziggurat.hpp>\n%s\n' "double other(); double own() { $draw }" \
    'int main() { return own() != other(); }' >b.cpp
  for level in -O0 -O2; do
    "${compile[@]}" $level a.cpp b.cpp -o program
    ./program
    nm -C program | grep -oE '[a-z]+_tables<[0-9]+[a-z]*>::[a-z_]+$' | sed 's/ul*>/>/' | sort >carried
    printf 'exponential_tables<256>::%s\n' above_chord aliases below_chord heights scaled_widths \
      thresholds | diff - carried
  done
}

plugins() {
  [[ $(uname) == Linux ]] || exit 77
  local programs=$root/tests/programs
  "${compile[@]}" "$programs/plugin_host.cpp" -ldl -o host
  for visibility in default hidden; do
    "${compile[@]}" -O2 -fPIC -shared -fvisibility=$visibility "$programs/plugin.cpp" -o libfirst.so
    cp libfirst.so libsecond.so
    ./host ./libfirst.so ./libsecond.so
    "${compile[@]}" -fvisibility=$visibility "$programs/plugin_seeder.cpp" ./libfirst.so -o seeder
    ./seeder
  done
}

"$1"
