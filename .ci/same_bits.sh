#!/usr/bin/env bash
# Builds the digests for every compiler, library, flag set and processor, and runs each build.
set -euo pipefail
programs=$PWD/tests/programs
bochs=$PWD/tests/bochs/run.py
common=(-std=c++17 -Wall -Wextra -Wconversion -Wshadow -Werror "-I$PWD/include")
mkdir -p build/ci/same_bits
cd build/ci/same_bits

unused=${UNUSED:-}
roomy=${ROOMY:-}
fast="-O3 -march=native -ffast-math $unused"
# The name of each build, and its command. The slowest come first, so that both cores end together.
builds=(
  "gcc-O2 g++ -O2 -static"
  "windows-fast.exe x86_64-w64-mingw32-g++-posix -O3 -ffast-math -static"
  "aarch64-gcc aarch64-linux-gnu-g++ -O3 -ffast-math -static -Wno-psabi"
  "s390x s390x-linux-gnu-g++ -O3 -ffast-math -static"
  "clang-O2 clang++ -O2 -static"
  "clang-fast clang++ $fast -stdlib=libc++"
  "i686 i686-linux-gnu-g++ -O2 -msse2 -mfpmath=sse -static"
  "aarch64-clang clang++ --target=aarch64-linux-gnu -O2 -ffp-contract=fast -static"
  # As a whole program, or the linker takes minutes over a section for each inline function.
  "windows-O0.exe x86_64-w64-mingw32-g++-posix -O0 -static -Wa,-mbig-obj -fwhole-program"
  "gcc-plain g++ -O2 -march=native -DZIGGURAT_PLAIN_CXX"
  "clang-plain clang++ -O1 -march=native -ffp-contract=fast -DZIGGURAT_PLAIN_CXX"
  "clang-O0 clang++ -O0 -stdlib=libc++ $unused"
)
# GCC 8, which RHEL 8 and MATLAB's MinGW have, is older than Debian's and has no vector paths.
gcc8=$PWD/gcc8
if command -v micromamba >/dev/null; then
  micromamba create --quiet --yes --prefix "$gcc8" --channel conda-forge gxx_linux-64=8 >/dev/null
  builds+=("gcc-8 $(printf %q "$gcc8/bin/x86_64-conda-linux-gnu-g++") -O0")
else
  echo "There is no micromamba here: skipping g++ 8."
  gcc8=""
fi
digests=$(printf %q "$programs/digests.cpp")
elsewhere=$(printf %q "$programs/digests_elsewhere.cpp")
{
  echo "g++ $fast -DELSEWHERE=fast -c -o fast.o $elsewhere $roomy"
  echo "g++ -O0 $unused -DELSEWHERE=slow -c -o slow.o $elsewhere $roomy"
  echo "em++ -O1 -fexceptions -DTHREADS=1 -sALLOW_MEMORY_GROWTH -o wasm.js $digests"
  for build in "${builds[@]}"; do
    [[ $build == *clang* ]] || build+=" $roomy"
    echo "${build#* } -pthread -o ${build%% *} $digests"
  done
} | xargs -P 2 -L 1 "${LAUNCH:-env}" sh -c '"$@" '"$(printf ' %q' "${common[@]}")" _

# Takes a program's name, the object whose digests it runs, and what to link.
link() { g++ "${common[@]}" -pthread -o "$1" "-DELSEWHERE=$2" "${@:3}" "$programs/digests.cpp"; }
link gcc-O0 slow slow.o
link gcc-fast fast fast.o -ffast-math
# Files with different flags. The linker keeps the first one's copy of each inline function, which the
# second then calls.
link mixed fast slow.o fast.o
link mixed-reversed slow fast.o slow.o

# An MMX register would spoil the program's next long double, and GCC takes one unasked for some code.
objdump --disassemble --no-show-raw-insn gcc-O2 | awk '/%mm[0-7]/ { print; found = 1 } END { exit found }'

best=sse2
if grep -qw avx2 /proc/cpuinfo; then best=avx2; fi
up_to_avx2=$best
if grep -w avx512vl /proc/cpuinfo | grep -w avx512dq >/dev/null; then best=avx512; fi

# Prints a command for each run. Each build checks all the digests once. Its other paths differ only
# in their kernels, and check those.
windows() {
  export WINEPREFIX=$PWD/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
  for name in windows-{O0,fast}.exe; do
    wine "./$name" sse2
  done
  mingw=$(dirname "$(x86_64-w64-mingw32-g++-posix -print-libgcc-file-name)")
  clang++ --target=x86_64-w64-mingw32 -fms-extensions "${common[@]}" -isystem "$mingw/include/c++" \
    -isystem "$mingw/include/c++/x86_64-w64-mingw32" -c "$programs/like_msvc.cpp"
  x86_64-w64-mingw32-g++-posix -static -o like_msvc.exe like_msvc.o
  wine ./like_msvc.exe
  wineserver --kill || true
}
windows &
under_wine=$!

runs() {
  for name in {gcc,clang}-O2; do
    echo "python $(printf %q "$bochs") $name avx512 kernels"
    echo "qemu-x86_64 -cpu Nehalem ./$name sse2 kernels"
    # A cap need not name a path that this processor has.
    for capped in neon:sse2 avx512:$best :$best; do
      echo "ZIGGURAT_SIMD=${capped%:*} ./$name ${capped#*:} kernels"
    done
  done
  [[ -z $gcc8 ]] || echo "./gcc-8 portable"
  echo "qemu-s390x ./s390x portable"
  echo "qemu-i386 ./i686 portable"
  echo "node --no-experimental-fetch wasm.js portable"
  for name in aarch64-{gcc,clang}; do
    echo "qemu-aarch64 ./$name neon"
    echo "ZIGGURAT_SIMD=portable qemu-aarch64 ./$name portable kernels"
  done
  for name in {gcc,clang}-{O0,O2,fast}; do
    echo "./$name $best"
    for path in $(printf '%s\n' portable sse2 $up_to_avx2 | grep -vx $best | uniq); do
      echo "ZIGGURAT_SIMD=$path ./$name $path kernels"
    done
  done
  printf '%s\n' ./{gcc,clang}-plain\ portable ./mixed ./mixed-reversed
}
# shellcheck disable=SC2016
runs | xargs -P 2 -L 1 sh -c 'said=$(env "$@"); status=$?; printf "%-72s%s\n" "$*" "$said"; exit $status' _
wait $under_wine
