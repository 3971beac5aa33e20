cmake_minimum_required(VERSION 3.18...3.31)
project(ziggurat_python LANGUAGES CXX)

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module NumPy)
find_package(nanobind CONFIG REQUIRED)

# NOMINSIZE: nanobind would otherwise optimise the samplers for size.
nanobind_add_module(_core NOMINSIZE NB_DOMAIN ziggurat src/core.cpp src/density.cpp src/distributions.cpp
                    src/elements.cpp src/integers.cpp src/method.cpp src/orders.cpp src/resample.cpp
                    src/rows.cpp src/samplers.cpp src/variates.cpp src/vectors.cpp)
# As one unit, since the files share NumPy's table of functions, and most of their kernels. Apart, each
# would compile its own copies. So too nanobind's library, as in its nb_combined.cpp. That target's name varies.
get_directory_property(targets BUILDSYSTEM_TARGETS)
set_target_properties(${targets} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
if(NOT MSVC)  # The library is tuned for -O2, and shift + scale * x must round twice on every processor.
  target_compile_options(_core PRIVATE -O2 -ffp-contract=off)
endif()
target_include_directories(_core PRIVATE include bindings)
target_link_libraries(_core PRIVATE Python::NumPy)
install(TARGETS _core LIBRARY DESTINATION ziggurat)
