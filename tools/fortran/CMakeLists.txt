include(../bindings/read_laws.cmake)

# Each law's procedure. Arrays of assumed type and rank spare it a version for each kind and rank.
set(bindings "")
set(procedures "")
foreach(law IN LISTS law_names)
  for_parameters(names ${law} ", NAME")
  for_parameters(declarations ${law} "    type(*), intent(in), optional :: NAME(..)\n")
  string(APPEND bindings "    procedure :: ${law} => draw_${law}\n")
  string(APPEND procedures "
  subroutine draw_${law}(rng, out${names}, stat, errmsg)
    class(ziggurat_rng), intent(inout), target :: rng
    type(*), intent(inout) :: out(..)
${declarations}    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(message_size) :: own
    integer(c_int) :: status

    status = c_draw(handle(rng), own, '${law}' // c_null_char, out${names})
    call conclude(rng, status, stat, errmsg, own)
  end subroutine
")
endforeach()
configure_file(ziggurat.f90.in ziggurat.f90 @ONLY)

# Each compiler has descriptors of its own, and a header for them.
get_filename_component(compiler_folder ${CMAKE_Fortran_COMPILER} DIRECTORY)
find_file(ZIGGURAT_FORTRAN_BINDING ISO_Fortran_binding.h PATH_SUFFIXES include include/flang
          HINTS ${CMAKE_Fortran_IMPLICIT_LINK_DIRECTORIES} ${compiler_folder}/..)
if(NOT ZIGGURAT_FORTRAN_BINDING)
  message(FATAL_ERROR "Set ZIGGURAT_FORTRAN_BINDING to the Fortran compiler's ISO_Fortran_binding.h")
endif()
# Alone, since the other headers beside it are for that compiler's own C.
configure_file(${ZIGGURAT_FORTRAN_BINDING} descriptors/ISO_Fortran_binding.h COPYONLY)

add_library(ziggurat_fortran ${CMAKE_CURRENT_BINARY_DIR}/ziggurat.f90 ziggurat_c.f90 arrays.c)
add_library(ziggurat::fortran ALIAS ziggurat_fortran)
set(modules ${CMAKE_CURRENT_BINARY_DIR}/modules)
set_target_properties(ziggurat_fortran PROPERTIES
  EXPORT_NAME fortran VERSION ${PROJECT_VERSION} SOVERSION 0 POSITION_INDEPENDENT_CODE ON
  Fortran_MODULE_DIRECTORY ${modules} INSTALL_RPATH "$ORIGIN")
target_include_directories(ziggurat_fortran PUBLIC $<BUILD_INTERFACE:${modules}>)
target_include_directories(ziggurat_fortran SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/descriptors)
target_link_libraries(ziggurat_fortran PUBLIC ziggurat_c)

if(ZIGGURAT_INSTALL)
  install(DIRECTORY ${modules}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ziggurat/fortran)
  install_binding(fortran ziggurat-c /ziggurat/fortran "")
endif()
