cmake_minimum_required(VERSION 3.18...3.31)
project(ziggurat_python LANGUAGES CXX)

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

# NOMINSIZE: nanobind would otherwise optimise the samplers for size.
nanobind_add_module(_core NOMINSIZE NB_DOMAIN ziggurat src/variates.cpp src/samplers.cpp src/laws.cpp
                    src/quantiles.cpp src/core.cpp src/density.cpp src/orders.cpp src/standard.cpp
                    src/vectors.cpp)
# As one unit, since the files share most of their kernels. Apart, each would compile its own copies.
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
if(NOT MSVC)  # The library is tuned for -O2, and shift + scale * x must round twice on every processor.
  target_compile_options(_core PRIVATE -O2 -ffp-contract=off)
endif()
target_include_directories(_core PRIVATE include bindings)
install(TARGETS _core LIBRARY DESTINATION ziggurat)
