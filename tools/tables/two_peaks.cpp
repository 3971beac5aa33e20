// Prints the tables of the density in docs/examples/own_density.cpp, for draw_density.py.
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <ziggurat/density.hpp>

int main() {
  const auto minus_energy = [](double x) { return -2 * std::pow(x * x - 1, 2) + 0.3 * x; };
  const auto tables =
      ziggurat::detail::builder<>::build({minus_energy, true, {-HUGE_VAL, HUGE_VAL}});
  for (std::size_t slot = 0; slot < tables.layer_count; ++slot) {
    const auto [start, width] = tables.layers[slot];
    std::printf("layer %.17g %.17g %.17g\n", start, width, tables.slot_area / std::abs(width));
  }
  for (const auto& own : tables.strips) {
    std::printf("strip %.17g %.17g %.17g %.17g\n", own.left, own.floor, own.height,
                tables.curve(own.left));
  }
}
