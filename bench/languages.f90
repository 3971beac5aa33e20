! The Fortran cases of languages.cpp.
module fortran_cases
  use, intrinsic :: iso_c_binding
  use ziggurat
  implicit none
  integer, parameter :: n = 4096
  integer, parameter :: uniform = 0, standard = 1, normal = 2, whole = 3, gamma = 4, poisson = 5, binomial = 6
  type(ziggurat_rng) :: rng
  logical :: seeded = .false.

contains

  subroutine start()
    if (.not. seeded) call rng%seed(1)
    seeded = .true.
  end subroutine

  subroutine fortran_normal(out) bind(c)
    real(c_double), intent(inout) :: out(n)
    call start()
    call rng%normal(out)
  end subroutine

  subroutine fortran_gamma(out, shapes, scales) bind(c)
    real(c_double), intent(inout) :: out(n)
    real(c_double), intent(in) :: shapes(n), scales(n)
    call start()
    call rng%gamma(out, shapes, scales)
  end subroutine

  subroutine fortran_poisson(out, means) bind(c)
    integer(c_int64_t), intent(inout) :: out(n)
    real(c_double), intent(in) :: means(n)
    call start()
    call rng%poisson(out, means)
  end subroutine

  subroutine fortran_box_muller(out) bind(c)
    real(c_double), intent(inout) :: out(2, n / 2)
    real(c_double) :: radius, angle
    integer :: i
    call random_number(out)
    do i = 1, n / 2
      radius = sqrt(-2 * log(1 - out(1, i)))
      angle = 8 * atan(1.0_c_double) * out(2, i)
      out(:, i) = radius * [cos(angle), sin(angle)]
    end do
  end subroutine

  subroutine fortran_functions(law, out, trials, a, b) bind(c)
    integer(c_int), value :: law
    real(c_double), intent(inout) :: out(n)
    integer(c_int), intent(in) :: trials(n)
    real(c_double), intent(in) :: a(n), b(n)
    integer :: i
    call start()
    select case (law)
    case (uniform)
      do i = 1, n
        out(i) = rng%next_uniform()
      end do
    case (standard)
      do i = 1, n
        out(i) = rng%next_normal()
      end do
    case (normal)
      do i = 1, n
        out(i) = rng%next_normal(a(i), b(i))
      end do
    case (whole)
      do i = 1, n
        out(i) = rng%next_uniform_int(1, trials(i))
      end do
    case (gamma)
      do i = 1, n
        out(i) = rng%next_gamma(a(i), b(i))
      end do
    case (poisson)
      do i = 1, n
        out(i) = rng%next_poisson(a(i))
      end do
    case (binomial)
      do i = 1, n
        out(i) = rng%next_binomial(trials(i), a(i))
      end do
    end select
  end subroutine

  subroutine fortran_subroutines(law, out, trials, a, b) bind(c)
    integer(c_int), value :: law
    real(c_double), intent(inout) :: out(n)
    integer(c_int), intent(in) :: trials(n)
    real(c_double), intent(in) :: a(n), b(n)
    integer :: i, k
    call start()
    select case (law)
    case (uniform)
      do i = 1, n
        call rng%uniform(out(i))
      end do
    case (standard)
      do i = 1, n
        call rng%normal(out(i))
      end do
    case (normal)
      do i = 1, n
        call rng%normal(out(i), a(i), b(i))
      end do
    case (whole)
      do i = 1, n
        call rng%uniform_int(k, 1, trials(i))
        out(i) = k
      end do
    case (gamma)
      do i = 1, n
        call rng%gamma(out(i), a(i), b(i))
      end do
    case (poisson)
      do i = 1, n
        call rng%poisson(k, a(i))
        out(i) = k
      end do
    case (binomial)
      do i = 1, n
        call rng%binomial(k, trials(i), a(i))
        out(i) = k
      end do
    end select
  end subroutine

  subroutine fortran_random_number(out) bind(c)
    real(c_double), intent(inout) :: out(n)
    integer :: i
    do i = 1, n
      call random_number(out(i))
    end do
  end subroutine

  !> A step of Metropolis's walk in a double well, from two uniforms.
  real(c_double) function moved(x, u, v)
    real(c_double), intent(in) :: x, u, v
    moved = x + 2 * u - 1
    if (v >= exp((x**2 - 1)**2 - (moved**2 - 1)**2)) moved = x
  end function

  subroutine fortran_metropolis(out) bind(c)
    real(c_double), intent(inout) :: out(n)
    real(c_double) :: x, u, v
    integer :: i
    call start()
    x = 0
    do i = 1, n
      u = rng%next_uniform()
      v = rng%next_uniform()
      x = moved(x, u, v)
      out(i) = x
    end do
  end subroutine

  subroutine fortran_metropolis_by_subroutines(out) bind(c)
    real(c_double), intent(inout) :: out(n)
    real(c_double) :: x, u, v
    integer :: i
    call start()
    x = 0
    do i = 1, n
      call rng%uniform(u)
      call rng%uniform(v)
      x = moved(x, u, v)
      out(i) = x
    end do
  end subroutine

  subroutine fortran_metropolis_by_random_number(out) bind(c)
    real(c_double), intent(inout) :: out(n)
    real(c_double) :: x, u, v
    integer :: i
    x = 0
    do i = 1, n
      call random_number(u)
      call random_number(v)
      x = moved(x, u, v)
      out(i) = x
    end do
  end subroutine
end module
