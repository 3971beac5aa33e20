! Metropolis chains for the density exp(-x^4 / 4). Each has a stream of its own, so the result is the
! same for any number of threads.
program metropolis
  use, intrinsic :: iso_fortran_env, only: real64
  use ziggurat
  implicit none
  integer, parameter :: chains = 32, steps = 100000, seed = 42
  real(real64) :: moments(chains)
  integer :: chain

  !$omp parallel do schedule(dynamic)
  do chain = 1, chains
    moments(chain) = fourth_moment(chain)
  end do
  print '(a, f18.15)', 'mean of x^4 (exact 1):', sum(moments) / chains
  if (abs(sum(moments) / chains - 1) > 0.02) error stop 'the chains are off'

contains

  real(real64) function fourth_moment(stream)
    integer, intent(in) :: stream
    type(ziggurat_rng) :: rng
    real(real64) :: x, trial
    integer :: step

    call rng%seed(seed, stream)
    x = 0
    fourth_moment = 0
    do step = 1, steps
      trial = rng%next_normal(x, 2.0_real64)
      if (rng%next_exponential() > (trial**4 - x**4) / 4) x = trial
      fourth_moment = fourth_moment + x**4 / steps
    end do
  end function
end program
