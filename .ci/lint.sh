#!/usr/bin/env bash
# The linters and mypy. The argument is a build directory with every option on.
set -euo pipefail

git ls-files '*.cpp' '*.hpp' ':!include/ziggurat/tables' | xargs clang-format --dry-run -Werror
git ls-files '*.sh' .ci/run | xargs shellcheck --external-sources
ruff check .
ruff format --check .
MYPYPATH=tools/python/src mypy --strict tools/python/src tools/tables bench

# The bindings and a few programs are not built by CMake, so their flags are given here.
read -ra mpi < <(mpicxx --showme:incdirs)
flags=(-std=c++17 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -Iinclude -DMISUSE=0
  -fvisibility=hidden -isystem build/ci/venv/include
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
  -DWITH_{BOOST,ABSEIL,GSL})

mapfile -t built < <(jq -r '.[].file' "$1/compile_commands.json" |
  grep -vE 'catch_main|/docs/examples/|/bench/' | sort -u)
mapfile -t others < <(git ls-files '*.cpp' ':!tests/unit' ':!tests/support' ':!docs' ':!bench' |
  grep -vxFf <(printf '%s\n' "${built[@]#"$PWD/"}"))

printf '%s\n' "${built[@]}" | xargs -P 2 -n 1 clang-tidy --quiet -p "$1"
printf '%s\n' build/ci/tidy/{,bench/}*.cpp bench/registry.cpp "${others[@]}" |
  xargs -P 2 -I {} clang-tidy --quiet {} -- "${flags[@]}"
printf '%s\n' "${others[@]}" bench/mkl.cpp docs/examples/mpi_ranks.cpp |
  xargs -P 2 -n 1 g++ -fsyntax-only "${flags[@]}"
