# What differs between Fortran compilers. Sets `any_number`, `type_of_given` and `dynamic_type` for
# the module, and finds the header of the compiler's own descriptors.
set(compiler "${CMAKE_Fortran_COMPILER_ID} ${CMAKE_Fortran_COMPILER_VERSION}")

try_compile(ZIGGURAT_FORTRAN_SERVES ${CMAKE_CURRENT_BINARY_DIR}/probe
            ${CMAKE_CURRENT_LIST_DIR}/probe.f90 OUTPUT_VARIABLE probe_output)
if(NOT ZIGGURAT_FORTRAN_SERVES)
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/probe.log "${probe_output}")
  message(FATAL_ERROR
    "The Fortran module needs Fortran 2018's arguments of assumed rank and type, and ${compiler} did "
    "not compile them with these flags. Its output is in ${CMAKE_CURRENT_BINARY_DIR}/probe.log. "
    "gfortran 12, flang 22 and ifx 2026 are known to work.")
endif()

# A law's parameter is optional and has any of four kinds, which no generic interface can express.
# Intel's compiler forgets the type of a type(*) argument. gfortran 12 misreads a class(*) argument
# such as particles%mass.
if(CMAKE_Fortran_COMPILER_ID MATCHES Intel)
  set(any_number "class(*)")
  set(type_of_given "dynamic_type(given)")
  set(ranks "")
  foreach(rank RANGE 31)  # The type can be asked for only where the rank is known.
    string(APPEND ranks "    rank (${rank})
      select type (given)
      type is (real(real64)); dynamic_type = double_type
      type is (real(real32)); dynamic_type = float_type
      type is (integer(int64)); dynamic_type = int64_t_type
      type is (integer(int32)); dynamic_type = int32_t_type
      end select\n")
  endforeach()
  set(dynamic_type "
  recursive integer(c_int) function dynamic_type(given)
    class(*), intent(in) :: given(..)

    dynamic_type = no_type
    select rank (given)
${ranks}    end select
  end function\n")
else()
  set(any_number "type(*)")
  set(type_of_given described_type)
  set(dynamic_type "")
endif()

# Another compiler's header would build, and then misread every array. So look only where this one
# keeps its own. The folders of its libraries lead there from a wrapper such as mpif90.
get_filename_component(driver ${CMAKE_Fortran_COMPILER} REALPATH)
get_filename_component(driver_folder ${driver} DIRECTORY)
set(roots ${driver_folder} ${CMAKE_Fortran_IMPLICIT_LINK_DIRECTORIES})
if(CMAKE_Fortran_COMPILER_ID STREQUAL GNU)
  execute_process(COMMAND ${CMAKE_Fortran_COMPILER} -print-file-name=include
                  OUTPUT_VARIABLE folders OUTPUT_STRIP_TRAILING_WHITESPACE)
elseif(CMAKE_Fortran_COMPILER_ID MATCHES Flang)
  list(TRANSFORM roots APPEND /../include/flang OUTPUT_VARIABLE folders)
elseif(CMAKE_Fortran_COMPILER_ID MATCHES Intel)
  list(TRANSFORM roots APPEND /../opt/compiler/include OUTPUT_VARIABLE folders)
else()
  set(folders ${driver_folder}/../include)
endif()
find_file(ZIGGURAT_FORTRAN_BINDING ISO_Fortran_binding.h PATHS ${folders} NO_DEFAULT_PATH
          NO_CMAKE_FIND_ROOT_PATH)
if(NOT ZIGGURAT_FORTRAN_BINDING)
  message(FATAL_ERROR "Set ZIGGURAT_FORTRAN_BINDING to the ISO_Fortran_binding.h of ${compiler}")
endif()
