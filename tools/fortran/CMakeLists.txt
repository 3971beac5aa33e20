include(compiler.cmake)
include(procedures.cmake)
configure_file(ziggurat.f90.in ziggurat.f90 @ONLY)
configure_file(ziggurat_c.f90.in ziggurat_c.f90 @ONLY)
# Alone, since the other headers beside it are for that compiler's own C.
configure_file(${ZIGGURAT_FORTRAN_BINDING} descriptors/ISO_Fortran_binding.h COPYONLY)

add_library(ziggurat_fortran ${CMAKE_CURRENT_BINARY_DIR}/ziggurat.f90
                             ${CMAKE_CURRENT_BINARY_DIR}/ziggurat_c.f90 arrays.c)
add_library(ziggurat::fortran ALIAS ziggurat_fortran)
set(modules ${CMAKE_CURRENT_BINARY_DIR}/modules)
set_target_properties(ziggurat_fortran PROPERTIES
  EXPORT_NAME fortran VERSION ${PROJECT_VERSION} SOVERSION 0 POSITION_INDEPENDENT_CODE ON
  Fortran_MODULE_DIRECTORY ${modules} INSTALL_RPATH "$ORIGIN")
target_include_directories(ziggurat_fortran PUBLIC $<BUILD_INTERFACE:${modules}>)
target_include_directories(ziggurat_fortran SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/descriptors)
target_link_libraries(ziggurat_fortran PUBLIC ziggurat_c)
if(NOT MSVC AND NOT CMAKE_BUILD_TYPE)  # A call for one value would take several times as long.
  target_compile_options(ziggurat_fortran PRIVATE -O2)
endif()

if(ZIGGURAT_INSTALL)
  install(DIRECTORY ${modules}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ziggurat/fortran)
  install_binding(fortran ziggurat-c /ziggurat/fortran "")
endif()
