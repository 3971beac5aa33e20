// Holds a Map's kernels, on every path, to its scalar call.
#pragma once

#include "catch.hpp"
#include "edge_words.hpp"
#include "simd_paths.hpp"

template <class Map>
void check_kernels(const Map& map) {
  on_every_path([&] { CHECK(kernel_agrees(map)); });
}
