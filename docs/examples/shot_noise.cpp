// Adds shot noise to an image, with this library and with std, and checks the noise of both.
#include "shot_noise.hpp"

#include <chrono>
#include <cstdio>

template <class Expose>
bool report(const char* name, const std::vector<float>& image, Expose expose_image) {
  std::vector<float> photons(image.size());
  const auto start = std::chrono::steady_clock::now();
  expose_image(photons.data());
  const std::chrono::duration<double, std::milli> spent = std::chrono::steady_clock::now() - start;

  const auto pixels = static_cast<double>(image.size());
  double ratio = 0;  // A Poisson count's variance is its mean.
  for (std::size_t i = 0; i < image.size(); ++i) {
    ratio += std::pow(photons[i] - image[i], 2) / image[i] / pixels;
  }
  std::printf("%-8s %6.1f ms, variance / mean = %.4f\n", name, spent.count(), ratio);
  // Each term has a variance of at most 2.5. A right result is 4.9 errors off once in a
  // million.
  return std::abs(ratio - 1) < 4.9 * std::sqrt(2.5 / pixels);
}

int main() {
  const std::vector<float> image = galaxy();
  ziggurat::xoshiro256pp_x8 rng{42};
  std::mt19937_64 mersenne{42};
  const bool ours = report("ziggurat", image, [&](float* out) { expose(image, out, rng); });
  const bool theirs =
      report("std", image, [&](float* out) { expose_with_std(image, out, mersenne); });
  return ours && theirs ? 0 : 1;
}
