#!/usr/bin/env bash
# Builds the digests for every compiler, library, flag set and processor, and runs each build.
set -euo pipefail
programs=$PWD/tests/programs
common=(-std=c++17 -Wall -Wextra -Wconversion -Wshadow -Werror "-I$PWD/include")
mkdir -p build/ci/same_bits
cd build/ci/same_bits

unused=${UNUSED:-}
fast="-O3 -march=native -ffast-math $unused"
declare -A builds=(
  [gcc-O0]="g++ -O0 $unused"
  [gcc-O2]='g++ -O2'
  [gcc-plain]='g++ -O2 -march=native -DZIGGURAT_PLAIN_CXX'
  [clang-plain]='clang++ -O1 -march=native -ffp-contract=fast -DZIGGURAT_PLAIN_CXX'
  [clang-O0]="clang++ -O0 -stdlib=libc++ $unused"
  [clang-O2]='clang++ -O2'
  [clang-fast]="clang++ $fast -stdlib=libc++"
  [aarch64-gcc]='aarch64-linux-gnu-g++ -O3 -ffast-math -static -Wno-psabi'
  [aarch64-clang]='clang++ --target=aarch64-linux-gnu -O2 -ffp-contract=fast -static'
  [s390x]='s390x-linux-gnu-g++ -O3 -ffast-math -static'
  [i686]='i686-linux-gnu-g++ -O2 -msse2 -mfpmath=sse -static'
  [wasm.js]='em++ -O1 -fexceptions -DTHREADS=1 -sALLOW_MEMORY_GROWTH'
  # As a whole program, or the linker takes minutes over a section for each inline function.
  [windows-O0.exe]='x86_64-w64-mingw32-g++-posix -O0 -static -Wa,-mbig-obj -fwhole-program'
  [windows-fast.exe]='x86_64-w64-mingw32-g++-posix -O3 -ffast-math -static'
  [first.o]='g++ -O0 -c -DZIGGURAT_MIXED_FLAGS -DZIGGURAT_NO_SIMD'
)
for name in "${!builds[@]}"; do
  [[ $name == wasm.js ]] || builds[$name]+=" -pthread"
  echo "${builds[$name]} -o $name"
done | xargs -P 2 -L 1 sh -c '"$@" '"$(printf ' %q' "${common[@]}" "$programs/digests.cpp")" _

# One program from files with different flags. The order decides whose copy the linker keeps.
# shellcheck disable=SC2086
g++ "${common[@]}" $fast -c "$programs/digests_elsewhere.cpp" -o second.o
g++ -pthread first.o second.o -o mixed
g++ -pthread second.o first.o -o mixed-reversed
# The second file alone is GCC's fast build.
# shellcheck disable=SC2086
g++ "${common[@]}" $fast -DZIGGURAT_ONLY_ELSEWHERE -pthread "$programs/digests.cpp" second.o -o gcc-fast

check() {
  printf '%-72s' "$*"
  env "$@"
}

best=sse2
if grep -qw avx2 /proc/cpuinfo; then best=avx2; fi
up_to_avx2=$best
if grep -w avx512vl /proc/cpuinfo | grep -w avx512dq >/dev/null; then
  best=avx512
else
  echo "This processor cannot run AVX-512."
fi
for name in {gcc,clang}-{O0,O2,fast}; do
  for path in $(printf '%s\n' portable sse2 $up_to_avx2 $best | uniq); do
    check "ZIGGURAT_SIMD=$path" "./$name" "$path"
  done
done
# A cap need not name a path that this processor has.
for name in {gcc,clang}-O2; do
  for capped in neon:sse2 avx2:$up_to_avx2 avx512:$best :$best; do
    check "ZIGGURAT_SIMD=${capped%:*}" "./$name" "${capped#*:}"
  done
done
for name in {gcc,clang}-plain; do
  check "./$name" portable
done
check ./mixed
check ./mixed-reversed
for name in {gcc,clang}-O2; do
  check qemu-x86_64 -cpu Nehalem "./$name" sse2
done
for name in aarch64-{gcc,clang}; do
  check qemu-aarch64 "./$name" neon
  check ZIGGURAT_SIMD=portable qemu-aarch64 "./$name" portable
done
check qemu-s390x ./s390x portable
check qemu-i386 ./i686 portable
check node --no-experimental-fetch wasm.js portable

export WINEPREFIX=$PWD/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
for name in windows-{O0,fast}.exe; do
  check wine "./$name" sse2
done
wineserver --kill || true
