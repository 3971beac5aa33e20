# Only the C++ library needs threads, and CMake cannot look for them from Fortran alone.
if(CMAKE_C_COMPILER_LOADED OR CMAKE_CXX_COMPILER_LOADED)
  include(CMakeFindDependencyMacro)
  find_dependency(Threads)
endif()
include("${CMAKE_CURRENT_LIST_DIR}/ziggurat-targets.cmake")
