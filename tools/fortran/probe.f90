! What the module needs of Fortran 2018, for compiler.cmake to try.
module probe
  use, intrinsic :: iso_c_binding
  implicit none(type, external)
contains
  subroutine inner(given) bind(c)
    type(*), intent(in) :: given(..)
    character(:), allocatable :: message

    message = 'an array'
    if (rank(given) > 0) error stop message
  end subroutine

  subroutine outer(out, given)
    real(c_double), intent(inout), target :: out(..)
    type(*), intent(in), optional :: given(..)

    if (present(given)) call inner(given)
    select rank (out)
    rank (0)
      out = 1
    end select
  end subroutine
end module

program main
  use probe
  real(c_double) :: x = 0

  call outer(x, 1)
end program
