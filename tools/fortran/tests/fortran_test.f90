! The Fortran module, as a program calls it. With an argument, it makes a mistake that must stop it.
module densities
  use, intrinsic :: iso_fortran_env, only: real64
  implicit none
contains
  real(real64) function ramp(x)
    real(real64), intent(in) :: x
    ramp = x
  end function
end module

program fortran_test
  use, intrinsic :: iso_fortran_env
  use densities
  use ziggurat
  implicit none
  type(ziggurat_rng) :: start
  integer :: failures = 0

  call start%seed(42)
  if (command_argument_count() > 0) call mistake()
  call shapes_and_kinds()
  call counts()
  call copies_and_text()
  call keyed_draws()
  call refusals()
  call shuffles_and_densities()
  print '(a, i0, a)', 'Fortran: ', failures, ' checks failed'
  if (failures > 0) error stop

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (holds) return
    print *, 'failed: ', what
    failures = failures + 1
  end subroutine

  elemental logical function same(a, b)
    real(real64), intent(in) :: a, b
    same = transfer(a, 0_int64) == transfer(b, 0_int64)
  end function

  subroutine mistake()
    real :: x
    call start%gamma(x, -1)
  end subroutine

  subroutine shapes_and_kinds()
    type(ziggurat_rng) :: rng
    real(real64) :: flat(2400), cube(20, 30, 4), wide(40, 30, 4), one, none(0)
    real(real32) :: single(2400), shapes(60, 30, 4)

    rng = start
    call rng%gamma(flat, 2.5_real64, 3.0_real64)
    rng = start
    call rng%gamma(none, none)
    call rng%gamma(cube, beta=3, alpha=2.5)
    call check(all(same(reshape(cube, [2400]), flat)), 'an array of rank 3, and keywords')
    rng = start
    wide = -1
    shapes = -1
    shapes(::3, :, :) = 2.5
    call rng%gamma(wide(40:1:-2, :, :), shapes(::3, :, :), 3_int64)
    call check(all(same(wide(40:1:-2, :, :), cube)) .and. count(wide < 0) == 2400, 'sections')
    rng = start
    call rng%gamma(single, 2.5, 3.0)
    call check(all(same(real(single, real64), real(real(flat, real32), real64))), 'real32')
    rng = start
    call rng%skip(7)
    call rng%gamma(one, 2.5, 3)
    call check(same(one, flat(8)), 'a scalar, after a skip')
    rng = start
    call rng%normal(flat, stddev=2)
    rng = start
    call rng%normal(cube)
    call check(all(same(2 * reshape(cube, [2400]), flat)), 'defaults')
  end subroutine

  subroutine counts()
    type(ziggurat_rng) :: rng
    integer(int32) :: narrow(50, 50), trials(50, 50)
    integer(int64) :: wide(50, 50)

    trials = 1000
    rng = start
    call rng%binomial(narrow, trials, 0.25)
    rng = start
    call rng%binomial(wide, 1000, 0.25)
    call check(all(narrow == wide) .and. abs(sum(narrow) / 2500.0 - 250) < 2, 'both kinds of integer')
    call rng%zipf(narrow, 1.0)
    call check(all(narrow > 0) .and. count(narrow == huge(0)) == 0, 'the default n of a narrow Zipf')
  end subroutine

  subroutine copies_and_text()
    type(ziggurat_rng) :: rng, others(3)
    type(ziggurat_rng), allocatable :: made
    character(:), allocatable :: text
    real(real64) :: x(5)
    integer :: i

    call rng%seed(-1, stream=2_int64, engine='sfmt19937  ')
    call rng%uniform(x)
    others = rng
    allocate (made, source=rng)
    call rng%save(text)
    call rng%seed(1)
    call rng%restore(text // '   ')
    call rng%uniform(x(1))
    call made%uniform(x(2))
    do i = 1, 3
      call others(i)%uniform(x(2 + i))
    end do
    call check(all(same(x, x(1))) .and. index(text, 'sfmt19937') > 0, 'copies go on alone')
  end subroutine

  subroutine keyed_draws()
    type(ziggurat_rng) :: rng, copy
    real(real64) :: x(3), own(4)
    integer :: stat

    call rng%keyed(5, [9, 7, 9], 3)
    copy = rng
    call rng%seed(5, 7, 'philox4x32')
    call rng%exponential(own)
    call copy%exponential(x)
    call check(same(x(2), own(4)) .and. same(x(1), x(3)), 'keyed words')
    call copy%exponential(own, stat=stat)
    call check(stat == ziggurat_bad_shape, 'an id for each element')
  end subroutine

  subroutine refusals()
    type(ziggurat_rng) :: rng, twin, unseeded
    real(real64) :: x(2, 3), shapes(2, 3), y(2, 3)
    complex :: z
    integer :: k, stat
    character(200) :: errmsg

    rng = start
    twin = start
    x = 7
    shapes = 1
    shapes(2, 3) = -1
    call rng%gamma(x(:, 3:1:-1), shapes, stat=stat, errmsg=errmsg)
    call check(stat == ziggurat_bad_parameter .and. index(errmsg, 'but is -1 at index 5') > 0, errmsg)
    call rng%gamma(x, transpose(shapes), stat=stat, errmsg=errmsg)
    call check(stat == ziggurat_bad_shape .and. index(errmsg, 'shape of the result') > 0, errmsg)
    call rng%poisson(x, stat=stat, errmsg=errmsg)
    call check(stat == ziggurat_bad_parameter .and. index(errmsg, 'integers') > 0, errmsg)
    call rng%poisson(k, 3e9, stat=stat)
    call check(stat == ziggurat_bad_parameter, 'a mean beyond int32')
    call rng%normal(z, stat=stat)
    call check(stat == ziggurat_bad_parameter, 'a complex output')
    call rng%seed(1.5, stat=stat)
    call check(stat == ziggurat_bad_parameter, 'a real seed')
    call rng%seed(1, engine='twister', stat=stat, errmsg=errmsg)
    call check(stat == ziggurat_bad_parameter .and. index(errmsg, 'engine must be') > 0, errmsg)
    call rng%restore('nonsense', stat=stat)
    call check(stat == ziggurat_bad_parameter, 'damaged text')
    call unseeded%normal(x, stat=stat, errmsg=errmsg)
    call check(stat == ziggurat_not_seeded .and. index(errmsg, 'not seeded') > 0, errmsg)
    call check(all(same(x, 7.0_real64)), 'the output is as it was')
    call rng%normal(x, stat=stat)
    call twin%normal(y)
    call check(stat == 0 .and. all(same(x, y)), 'the stream is as it was')
  end subroutine

  subroutine shuffles_and_densities()
    type(ziggurat_rng) :: rng
    type(ziggurat_sampler) :: sampler
    integer :: order(20), i, stat
    character(3) :: names(40)
    real(real64), allocatable :: x(:)

    order = [(i, i = 1, 20)]
    names = [(repeat(achar(64 + shiftr(i, 1)), 3), i = 1, 40)]
    rng = start
    call rng%shuffle(order)
    rng = start
    call rng%shuffle(names(2::2))
    call check(all(iachar(names(2::2)(3:3)) == 64 + order) .and. any(order /= [(i, i = 1, 20)]), 'one order')

    allocate (x(100000))
    call sampler%prepare(ramp, [-1.0_real64, 1.0_real64], stat=stat)
    call check(stat == ziggurat_bad_parameter, 'a negative density')
    ! The bounds give a false alarm in a million.
    call sampler%prepare(ramp, [0.0_real64, 1.0_real64])
    call rng%sample(x, sampler)
    call check(abs(sum(x) / size(x) - 2 / 3.0) < 0.0037, 'a density')
    call sampler%prepare(ramp, [0.0_real64, 1.0_real64], logarithmic=.true.)
    call rng%sample(x, sampler)
    call check(abs(sum(x) / size(x) - 1 / (exp(1.0) - 1)) < 0.0044, 'a log-density')
    call sampler%free()
    call rng%sample(x, sampler, stat=stat)
    call check(stat == ziggurat_not_seeded, 'a freed sampler')
  end subroutine
end program
