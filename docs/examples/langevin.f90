! A Langevin thermostat for particles in a harmonic well. Each kick depends on the particle's id and
! the step alone, so the result is the same for any number of threads.
program langevin
  use, intrinsic :: iso_fortran_env, only: real64
  use ziggurat
  implicit none
  integer, parameter :: particles = 20000, part = 1000, steps = 400, seed = 42
  real(real64), parameter :: temperature = 1.5_real64, dt = 0.05_real64, kept = exp(-dt)
  real(real64) :: x(particles), v(particles), found
  integer :: ids(particles), first, step, i

  ids = [(i, i = 1, particles)]
  x = 0
  v = 0
  do step = 1, steps
    !$omp parallel do
    do first = 1, particles, part
      call advance(x(first:first + part - 1), v(first:first + part - 1), ids(first:first + part - 1), step)
    end do
  end do

  found = sum(x**2) / particles
  print '(a, f18.15)', 'temperature:', found
  if (abs(found / temperature - 1) > 0.05) error stop 'the thermostat is off'

contains

  !> One step of the BAOAB scheme (Leimkuhler and Matthews, 2013).
  subroutine advance(x, v, ids, step)
    real(real64), intent(inout) :: x(:), v(:)
    integer, intent(in) :: ids(:), step
    type(ziggurat_rng) :: rng
    real(real64) :: kicks(size(x))

    call rng%keyed(seed, ids, step)
    call rng%normal(kicks, stddev=sqrt(temperature * (1 - kept**2)))
    v = v - x * dt / 2
    x = x + v * dt / 2
    v = kept * v + kicks
    x = x + v * dt / 2
    v = v - x * dt / 2
  end subroutine
end program
