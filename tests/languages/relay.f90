! As relay.cpp.
program relay
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use ziggurat
  implicit none
  type(ziggurat_rng) :: rng
  character(8192) :: saved
  character(:), allocatable :: text
  real(real64) :: reals(100, 2)
  integer :: counts(100, 2), n(100), i, status

  n = [(i, i = 1, 100)]
  call rng%seed(42)
  call get_environment_variable('STATE', saved, status=status)
  if (status == 0) call rng%restore(saved)
  call rng%normal(reals(:, 1), 1, 2)
  call rng%gamma(reals(:, 2), n / 8.0, 3)
  call rng%poisson(counts(:, 1), n * n / 8.0)
  call rng%binomial(counts(:, 2), n, 0.25)
  call rng%save(text)
  print '(z16.16)', transfer([reals, real(counts, real64)], [0_int64])
  print '(a)', text
end program
