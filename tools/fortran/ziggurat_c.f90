! The functions of the C library and of arrays.c, for ziggurat.f90 alone.
module ziggurat_c
  use, intrinsic :: iso_c_binding
  implicit none(type, external)

  interface
    integer(c_size_t) function c_size() &
      bind(c, name='ziggurat_size')
      import
    end function
    type(c_ptr) function c_in(memory) &
      bind(c, name='ziggurat_in')
      import
      type(c_ptr), value :: memory
    end function
    type(c_ptr) function c_error(rng) &
      bind(c, name='ziggurat_error')
      import
      type(c_ptr), value :: rng
    end function
    integer(c_size_t) function c_length(text) &
      bind(c, name='strlen')
      import
      type(c_ptr), value :: text
    end function
    integer(c_int) function c_seed(rng, engine, seed, stream) &
      bind(c, name='ziggurat_seed')
      import
      type(c_ptr), value :: rng
      character(kind=c_char), intent(in) :: engine(*)
      integer(c_int64_t), value :: seed
      integer(c_int64_t), intent(in), optional :: stream
    end function
    integer(c_int) function c_key(rng, seed, ids, count, step) &
      bind(c, name='ziggurat_key')
      import
      type(c_ptr), value :: rng, ids
      integer(c_int64_t), value :: seed, step
      integer(c_size_t), value :: count
    end function
    integer(c_int) function c_skip(rng, count) &
      bind(c, name='ziggurat_skip')
      import
      type(c_ptr), value :: rng
      integer(c_int64_t), value :: count
    end function
    integer(c_int) function c_save(rng, text, size) &
      bind(c, name='ziggurat_save')
      import
      type(c_ptr), value :: rng
      character(kind=c_char), intent(out) :: text(*)
      integer(c_size_t), value :: size
    end function
    integer(c_int) function c_restore(rng, text) &
      bind(c, name='ziggurat_restore')
      import
      type(c_ptr), value :: rng
      character(kind=c_char), intent(in) :: text(*)
    end function
    integer(c_int) function c_density(rng, made, f, context, points, count) &
      bind(c, name='ziggurat_density')
      import
      type(c_ptr), value :: rng, context
      type(c_ptr), intent(inout) :: made
      type(c_funptr), value :: f
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: count
    end function
    integer(c_int) function c_log_density(rng, made, f, context, points, count) &
      bind(c, name='ziggurat_log_density')
      import
      type(c_ptr), value :: rng, context
      type(c_ptr), intent(inout) :: made
      type(c_funptr), value :: f
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: count
    end function
    subroutine c_sampler_free(sampler) bind(c, name='ziggurat_sampler_free')
      import
      type(c_ptr), value :: sampler
    end subroutine
    integer(c_int) function c_draw(rng, message, law, out, first, second, third, fourth) &
      bind(c, name='ziggurat_fortran_draw')
      import
      type(c_ptr), value :: rng
      character(kind=c_char), intent(out) :: message(*)
      character(kind=c_char), intent(in) :: law(*)
      type(*), intent(inout) :: out(..)
      type(*), intent(in), optional :: first(..), second(..), third(..), fourth(..)
    end function
    integer(c_int) function c_sample(rng, message, out, sampler) &
      bind(c, name='ziggurat_fortran_sample')
      import
      type(c_ptr), value :: rng, sampler
      character(kind=c_char), intent(out) :: message(*)
      type(*), intent(inout) :: out(..)
    end function
    integer(c_int) function c_shuffle(rng, message, items) &
      bind(c, name='ziggurat_fortran_shuffle')
      import
      type(c_ptr), value :: rng
      character(kind=c_char), intent(out) :: message(*)
      type(*), intent(inout) :: items(..)
    end function
  end interface
end module
