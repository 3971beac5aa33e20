# A user's project, which knows Fortran alone.
cmake_minimum_required(VERSION 3.16...3.31)
project(fortran_tests LANGUAGES Fortran)
find_package(ziggurat REQUIRED)
find_package(OpenMP REQUIRED)

add_executable(fortran_test fortran_test.f90)
target_link_libraries(fortran_test PRIVATE ziggurat::fortran)
add_executable(langevin ../../../docs/examples/langevin.f90)
target_link_libraries(langevin PRIVATE ziggurat::fortran OpenMP::OpenMP_Fortran)
