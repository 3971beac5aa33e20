#!/usr/bin/env bash
# Tests an installed module, with the compiler $FC. Takes its prefix, and a folder to build in.
set -euo pipefail
prefix=$(realpath "$1")
cmake -S "$(dirname "$0")" -B "$2" -DCMAKE_PREFIX_PATH="$prefix"
cmake --build "$2"
cd "$2"

# A compiler's fault may be an infinite loop.
run() { timeout 60 "./$1" "${@:2}"; }
run fortran_test
run every_law
for example in langevin metropolis; do
  for count in 1 3; do OMP_NUM_THREADS=$count run $example >threads$count; done
  cmp threads1 threads3
done

# Takes a mistake of fortran_test.f90, and the message that it must stop with.
stops() {
  run fortran_test "$1" 2>stopped && exit 1
  grep -q "ziggurat: $2" stopped
}
stops subroutine 'alpha must be positive'
stops function 'mean must be .* but is -1'
stops weights 'weights(2) must be'
stops keyed 'a keyed generator has no stream'
stops unseeded 'the generator is not seeded'

compiles() {
  cat >misuse.f90 <<END
use ziggurat
type(ziggurat_rng) :: rng
type(ziggurat_sampler) :: sampler
double precision :: x, xs(2)
complex :: z
$1
end
END
  "${FC:-gfortran}" -c -I"$prefix/include/ziggurat/fortran" misuse.f90 2>misuse.log
}
compiles 'call rng%normal(x); call rng%sample(xs, sampler); k = rng%next_binomial(3, x)'
for misuse in 'call rng%normal(k)' 'call rng%normal(z)' 'call rng%poisson(xs)' 'call rng%seed(1.5)' \
  'call rng%keyed(1, xs, 1)' 'call rng%skip(x)' 'call rng%sample(k, sampler)' \
  'call rng%categorical(x, xs)' 'x = rng%next_normal(z)' 'k = rng%next_binomial(x, x)'; do
  if compiles "$misuse"; then
    echo "This compiled: $misuse"
    exit 1
  fi
done
