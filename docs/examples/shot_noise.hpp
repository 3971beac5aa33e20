// Shot noise on an image: each pixel counts photons, with its own brightness as the mean.
#pragma once

#include <cmath>
#include <cstddef>
#include <random>
#include <vector>
#include <ziggurat/each.hpp>

/// Four megapixels: a bright galaxy on a dim sky, from 2 to 20,000 photons a pixel.
inline std::vector<float> galaxy() {
  constexpr std::size_t side = 2048;
  std::vector<float> image;
  for (std::size_t row = 0; row < side; ++row) {
    for (std::size_t column = 0; column < side; ++column) {
      const double radius =
          std::hypot(static_cast<double>(column) - 1024, (static_cast<double>(row) - 1024) * 1.5);
      image.push_back(static_cast<float>(2 + 20'000 * std::exp(-radius / 100)));
    }
  }
  return image;
}

inline void expose(const std::vector<float>& image, float* photons,
                   ziggurat::xoshiro256pp_x8& rng) {
  ziggurat::fill(photons, photons + image.size(), rng,
                 ziggurat::each<ziggurat::poisson_distribution<int>>(image));
}

inline void expose_with_std(const std::vector<float>& image, float* photons, std::mt19937_64& rng) {
  for (std::size_t i = 0; i < image.size(); ++i) {
    photons[i] = static_cast<float>(std::poisson_distribution<int>{image[i]}(rng));
  }
}
