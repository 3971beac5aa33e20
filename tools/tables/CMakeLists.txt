include(CheckCXXSourceCompiles)

check_cxx_source_compiles("#include <cfloat>
  static_assert(LDBL_MANT_DIG == 113);
  int main() {}" ZIGGURAT_LONG_DOUBLE_IS_QUAD)
if(NOT ZIGGURAT_LONG_DOUBLE_IS_QUAD)
  # quadmath.h lies among GCC's own headers, where Clang does not look.
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-libgcc-file-name
                  OUTPUT_VARIABLE libgcc OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  get_filename_component(gcc_dir "${libgcc}" DIRECTORY)
  find_path(ZIGGURAT_QUADMATH_DIR quadmath.h HINTS ${gcc_dir}/include)
  if(NOT ZIGGURAT_QUADMATH_DIR)
    message(STATUS "No 128-bit floats here: skipping ziggurat-tables and its tests")
    return()
  endif()
endif()

add_library(quad_floats INTERFACE)
if(NOT ZIGGURAT_LONG_DOUBLE_IS_QUAD)
  target_compile_options(quad_floats INTERFACE -idirafter${ZIGGURAT_QUADMATH_DIR})
  target_link_libraries(quad_floats INTERFACE quadmath)
endif()

add_executable(ziggurat-tables main.cpp)
target_link_libraries(ziggurat-tables PRIVATE ziggurat::ziggurat quad_floats)

if(ZIGGURAT_BUILD_TOOLS)
  add_executable(ziggurat-two-peaks two_peaks.cpp)
  target_link_libraries(ziggurat-two-peaks PRIVATE ziggurat::ziggurat)
endif()
