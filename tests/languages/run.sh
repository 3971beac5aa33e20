#!/usr/bin/env bash
# One seed gives the same values in five languages, and saved text passes from each to the next.
# Takes the prefix of the C and Fortran libraries, a Python that has the package, and the folder of
# the built Octave package.
prefix=$(realpath "$1") python=$(realpath -s "$2") package=$(realpath "$3")
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/../scripts/common.sh"
set +x
relay=$root/tests/languages/relay
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
read -ra c < <(pkg-config --cflags --libs ziggurat-c)
read -ra fortran < <(pkg-config --cflags --libs ziggurat-fortran)
c++ -std=c++17 -I"$prefix/include" "$relay.cpp" -o cpp
cc -std=c99 -Wall -Wextra -Wpedantic -Werror "$relay.c" "${c[@]}" -o c
gfortran -std=f2018 -Wall -Wextra -Werror "$relay.f90" "${fortran[@]}" -o fortran

leg() {
  case $1 in
    python) "$python" "$relay.py" ;;
    octave) octave-cli --quiet --no-init-file --no-history --eval \
      "warning('off', 'Octave:shadowed-function'); addpath('$package'); source('$relay.m')" ;;
    *) "./$1" ;;
  esac
}

unset STATE
leg cpp >seeded
cp seeded last
for language in c fortran python octave cpp; do
  leg $language | cmp - seeded
  saved=$(tail -1 last)
  STATE=$saved leg $language >next
  STATE=$saved leg cpp | cmp - next
  [[ $(wc -l <next) == 401 && $(head -1 next) != "$(head -1 last)" ]]
  mv next last
done
echo "Five languages agree."
