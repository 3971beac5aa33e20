// A thermostat that keeps momentum, as in dissipative particle dynamics. Each pair of neighbours
// gets equal and opposite kicks. A kick comes from the stream of that pair and step, so two threads
// or ranks that each own one of the atoms agree on it without a message.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <vector>
#include <ziggurat/draw.hpp>

constexpr std::size_t atoms = 20'000;
constexpr double temperature = 2;
constexpr double friction = 0.2;

// The change in atom i's velocity from its meeting with atom j.
double kick(const std::vector<double>& velocity, std::size_t i, std::size_t j, int step) {
  ziggurat::xoshiro256pp noise{42, step, std::min(i, j), std::max(i, j)};
  const double sigma = std::sqrt(2 * temperature * friction * (1 - friction));
  const double push = ziggurat::draw::normal(noise, 0, sigma);
  return friction * (velocity[j] - velocity[i]) + (i < j ? push : -push);
}

int main() {
  std::vector<double> velocity(atoms);
  std::vector<double> next(atoms);
  for (int step = 0; step < 100; ++step) {
    // Each atom meets one other, at a distance that changes from step to step.
    const std::size_t distance = std::size_t{1} << step % 14;
    for (std::size_t i = 0; i < atoms; ++i) {
      const std::size_t j = i ^ distance;
      next[i] = velocity[i] + (j < atoms ? kick(velocity, i, j, step) : 0);
    }
    velocity.swap(next);
  }
  double momentum = 0;
  double square = 0;
  for (const double v : velocity) {
    momentum += v;
    square += v * v / atoms;
  }
  std::printf("temperature %.3f (exact 2), total momentum %.1e\n", square, momentum);
  // A right result is more than 4.9 standard errors off once in a million.
  const bool is_warm = std::abs(square / temperature - 1) < 4.9 * std::sqrt(2.0 / atoms);
  return is_warm && std::abs(momentum) < 1e-9 ? 0 : 1;
}
