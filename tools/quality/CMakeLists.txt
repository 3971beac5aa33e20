# The tests share the catalogue, so it is built for them too wherever Boost is installed.
if(ZIGGURAT_BUILD_TOOLS)
  find_package(Boost CONFIG REQUIRED)
else()
  find_package(Boost CONFIG QUIET)
endif()
if(Boost_FOUND)
  add_library(law_catalogue OBJECT EXCLUDE_FROM_ALL catalogue.cpp)
  target_link_libraries(law_catalogue PUBLIC ziggurat::ziggurat Boost::headers)
  optimise_lightly(law_catalogue)  # It is slow to compile, and the time goes to the tally.
  # The tally asks for vectors, and is right without them, as under a sanitizer.
  target_compile_options(law_catalogue INTERFACE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-fopenmp-simd>
                         $<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-pass-failed>)
endif()
if(NOT ZIGGURAT_BUILD_TOOLS)
  return()
endif()

add_executable(ziggurat-keyed-streams keyed_streams.cpp)
target_link_libraries(ziggurat-keyed-streams PRIVATE ziggurat::ziggurat)

find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(ziggurat-quality main.cpp)
target_link_libraries(ziggurat-quality
  PRIVATE law_catalogue CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
# These let the compiler vectorise the tally. They change no sample.
target_compile_options(ziggurat-quality PRIVATE -O3 -fno-trapping-math)
