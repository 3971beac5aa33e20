# The tests share the catalogue, so it is built for them too wherever Boost is installed.
if(ZIGGURAT_BUILD_TOOLS)
  find_package(Boost CONFIG REQUIRED)
else()
  find_package(Boost CONFIG QUIET)
endif()
if(Boost_FOUND)
  add_library(law_catalogue STATIC EXCLUDE_FROM_ALL catalogue.cpp)
  target_link_libraries(law_catalogue PUBLIC ziggurat::ziggurat Boost::headers)
endif()
if(NOT ZIGGURAT_BUILD_TOOLS)
  return()
endif()

find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

add_library(quality_settings INTERFACE)
target_link_libraries(quality_settings INTERFACE ziggurat::ziggurat Boost::headers)
# These let the compiler vectorise the tally. They change no sample.
target_compile_options(quality_settings INTERFACE -O3 -fopenmp-simd -fno-trapping-math)

add_executable(ziggurat-quality main.cpp)
target_link_libraries(ziggurat-quality
  PRIVATE quality_settings law_catalogue CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
