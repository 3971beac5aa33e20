# A user's project, which knows C alone.
cmake_minimum_required(VERSION 3.16...3.31)
project(c_tests LANGUAGES C)
find_package(ziggurat REQUIRED)
find_package(Threads REQUIRED)
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)

add_executable(c_test c_test.c)
target_link_libraries(c_test PRIVATE ziggurat::c Threads::Threads m)
add_executable(shot_noise ../../../docs/examples/shot_noise.c)
target_link_libraries(shot_noise PRIVATE ziggurat::c m)
