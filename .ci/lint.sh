#!/usr/bin/env bash
# The linters and mypy. The argument is a build directory with every option on.
set -euo pipefail

git ls-files '*.cpp' '*.hpp' '*.c' ':!include/ziggurat/tables' | xargs clang-format --dry-run -Werror
git ls-files '*.sh' .ci/run | xargs shellcheck --external-sources
ruff check .
ruff format --check .
MYPYPATH=tools/python/src mypy --strict tools/python/src tools/tables bench

failed=0
# This writes the C header, and the files of the C library that come from the table of laws.
cmake -S . -B build/ci/tidy/c -DZIGGURAT_BUILD_FORTRAN=ON -DZIGGURAT_BUILD_TESTS=OFF >/dev/null
generated=$PWD/build/ci/tidy/c/tools
git ls-files '*.c' | xargs -P 2 -I {} clang-tidy --quiet {} -- -std=c99 -Wall -Wextra -Wpedantic \
  -Wconversion -Wshadow -Werror "-I$generated/c/include" -isystem "$generated/fortran/descriptors" ||
  failed=1

# The bindings and a few programs are not built by CMake, so their flags are given here.
read -ra mpi < <(mpicxx --showme:incdirs)
flags=(-std=c++17 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -Iinclude -Itools/bindings -DMISUSE=0
  "-I$generated/c" -isystem "$generated/c/include" -fvisibility=hidden -isystem build/ci/venv/include
  -DOMPI_SKIP_MPICXX "${mpi[@]/#/-isystem}" -isystem "$(mkoctfile -p OCTINCLUDEDIR)"
  -isystem "$(mkoctfile -p OCTINCLUDEDIR)/.."
  -isystem "$(python -c 'import nanobind; print(nanobind.include_dir())')"
  -isystem "$(python -c 'import sysconfig; print(sysconfig.get_path("include"))')")
# Most of clang-tidy's time goes to the headers, so files are checked together where they can be. CMake
# already compiles the unit tests so. This writes such a unit, with a namespace for each file. The
# analyser looks into included sources only if the unit's name has UnifiedSource in it.
unite() {
  echo '// NOLINTBEGIN(readability-duplicate-include)'
  grep -hE '^#(include|if|else|endif|define)' "$@"
  echo '// NOLINTEND(readability-duplicate-include)'
  for file; do
    printf 'namespace file_%s {\n#include "%s"\n}\n' "$(basename "$file" .cpp)" "$PWD/$file"
  done
}
mkdir -p build/ci/tidy/bench
cp bench/.clang-tidy build/ci/tidy/bench
cp tests/unit/.clang-tidy "$1/tests/unit"
unite docs/examples/*.cpp >build/ci/tidy/UnifiedSource_examples.cpp
mapfile -t benchmarks < <(git ls-files 'bench/*.cpp' ':!bench/registry.cpp')
unite "${benchmarks[@]}" >build/ci/tidy/bench/UnifiedSource_bench.cpp
flags+=(-Idocs/examples -Ibench -isystem /usr/include/eigen3 -DWHO='"ziggurat"' -DSPACE=ziggurat -DFOR_US
  -DWITH_{BOOST,ABSEIL,GSL,NUMPY} -isystem "$(python -c 'import numpy; print(numpy.get_include())')")

mapfile -t built < <(jq -r '.[].file' "$1/compile_commands.json" |
  grep -vE 'catch_main|/docs/examples/|/bench/' | sort -u)
mapfile -t others < <(git ls-files '*.cpp' ':!tests/unit' ':!tests/support' ':!docs' ':!bench' \
  ':!tests/programs/digests*' |
  grep -vxFf <(printf '%s\n' "${built[@]#"$PWD/"}"))

# The unit tests and the digests instantiate every kernel. All other files are checked without them.
# shellcheck disable=SC2016
printf '%s\n' "${built[@]}" | xargs -P 2 -n 1 sh -c 'case $1 in */tests/unit/*) less=AVX512 ;; *) less=SIMD ;; esac
  clang-tidy --quiet --extra-arg=-DZIGGURAT_NO_$less -p "$0" "$1"' "$1" || failed=1
clang-tidy --quiet tests/programs/digests.cpp -- "${flags[@]}" || failed=1
flags+=(-DZIGGURAT_NO_SIMD)
printf '%s\n' build/ci/tidy/{,bench/}*.cpp bench/registry.cpp "${others[@]}" |
  xargs -P 2 -I {} clang-tidy --quiet {} -- "${flags[@]}" || failed=1
printf '%s\n' "${others[@]}" bench/mkl.cpp docs/examples/mpi_ranks.cpp |
  xargs -P 2 -n 1 g++ -fsyntax-only "${flags[@]}"
exit $failed
