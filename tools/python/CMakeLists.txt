cmake_minimum_required(VERSION 3.18...3.31)
project(ziggurat_python LANGUAGES CXX)

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

# NOMINSIZE: nanobind would otherwise optimise the samplers for size.
nanobind_add_module(_core NOMINSIZE NB_DOMAIN ziggurat src/laws.cpp src/core.cpp src/density.cpp
                    src/standard.cpp src/vectors.cpp)
if(NOT MSVC)  # shift + scale * x must round twice on every processor.
  target_compile_options(_core PRIVATE -ffp-contract=off)
endif()
target_include_directories(_core PRIVATE include)
install(TARGETS _core LIBRARY DESTINATION ziggurat)
