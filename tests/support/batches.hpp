#pragma once

#include <random>
#include <vector>
#include <ziggurat/ziggurat.hpp>

#include "catch.hpp"
#include "simd_paths.hpp"

/// Fills batches of every small length and of random larger ones, at every alignment, between
/// guards, and compares them with single calls.
template <class Engine, class Distribution>
void check_batches(const Distribution& distribution) {
  using Value = typename Distribution::result_type;
  on_every_path([&] {
    Engine filled{3};
    Engine called{3};
    Distribution filling = distribution;
    Distribution calling = distribution;
    std::minstd_rand chooser;
    std::size_t wrong = 0;
    for (std::size_t batch = 0; batch < 300; ++batch) {
      const std::size_t size = batch < 70 ? batch : chooser() % 2500;
      const std::size_t start = 16 + batch % 16;
      std::vector<Value> got(start + size + 16, static_cast<Value>(-1000));
      std::vector<Value> expected = got;
      ziggurat::fill(&got[start], &got[start + size], filled, filling);
      for (std::size_t i = 0; i < size; ++i) {
        expected[start + i] = calling(called);
      }
      wrong += got != expected || filled != called;
    }
    CHECK(wrong == 0);
  });
}
