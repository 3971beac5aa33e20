! The Fortran cases of languages.cpp.
module fortran_cases
  use, intrinsic :: iso_c_binding
  use ziggurat
  implicit none
  integer, parameter :: n = 4096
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
end module
