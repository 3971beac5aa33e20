// Each particle has a stream of its own, so the result does not depend on how threads share them.
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <thread>
#include <vector>
#include <ziggurat/engines/philox.hpp>
#include <ziggurat/sampler.hpp>

constexpr std::size_t particles = 20'000;
constexpr int steps = 50;

// Where each ends after a random walk.
std::vector<double> walk(std::size_t thread_count) {
  const ziggurat::sampler step{ziggurat::normal_distribution{0.0, 0.1}};
  std::vector<double> places(particles);
  std::vector<std::thread> threads;
  for (std::size_t first = 0; first < thread_count; ++first) {
    threads.emplace_back([&, first] {
      for (std::size_t particle = first; particle < particles; particle += thread_count) {
        ziggurat::philox4x32 rng{42, /*stream=*/particle};
        for (int i = 0; i < steps; ++i) {
          places[particle] += step(rng);
        }
      }
    });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
  return places;
}

int main() {
  const std::vector<double> places = walk(1);
  const bool same = places == walk(3);
  double square = 0;
  for (const double x : places) {
    square += x * x / particles;
  }
  std::printf("mean square distance %.4f (exact 0.5); %s on 3 threads\n", square,
              same ? "the same" : "DIFFERENT");
  // Probability alone exceeds 4.9 standard errors once in a million.
  return same && std::abs(square / 0.5 - 1) < 4.9 * std::sqrt(2.0 / particles) ? 0 : 1;
}
