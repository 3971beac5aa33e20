// Draws 10^8 variates of each kind through a sampler, and shows their shape, their moments and the
// speed.
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>
#include <string>
#include <vector>
#include <ziggurat/sampler.hpp>

constexpr std::size_t block_size = 4000;
constexpr std::size_t blocks = 25'000;
constexpr double count = double{block_size} * blocks;

// The nanoseconds that each value of a block takes. `use` sees every block, outside the timing.
template <class Draw, class Use>
double time_blocks(std::size_t rounds, Draw draw, Use use) {
  std::vector<double> block(block_size);
  std::chrono::duration<double, std::nano> spent{};
  for (std::size_t round = 0; round < rounds; ++round) {
    const auto start = std::chrono::steady_clock::now();
    draw(block);
    spent += std::chrono::steady_clock::now() - start;
    use(block);
  }
  return spent.count() / static_cast<double>(rounds * block_size);
}

template <class Ours, class Theirs>
void show(const char* name, Ours ours, Theirs theirs, double left, std::array<double, 5> exact) {
  std::array<double, 16> bars{};  // Half a unit each, from `left`.
  std::array<double, 5> sums{};
  const auto tally = [&](const std::vector<double>& block) {
    for (const double x : block) {
      const double square = x * x;
      sums = {sums[0] + x, sums[1] + square, sums[2] + square * x, sums[3] + square * square,
              sums[4] + square * square * x};
      if (const double bar = 2 * (x - left); bar >= 0 && bar < 16) {
        ++bars[static_cast<std::size_t>(bar)];
      }
    }
  };
  ziggurat::xoshiro256pp_x8 rng{42};
  // Choose a sampler for many draws with the same parameters, and a distribution where they change.
  const ziggurat::sampler fast{ours};
  const double our_time = time_blocks(
      blocks, [&](auto& block) { ziggurat::fill(block, rng, fast); }, tally);

  std::printf("\n%s, 10^8 variates\n\n", name);
  for (std::size_t bar = 0; bar < bars.size(); ++bar) {
    const std::string marks(static_cast<std::size_t>(std::lround(150 * bars[bar] / count)), '#');
    std::printf("%6.1f |%s\n", left + static_cast<double>(bar) / 2, marks.c_str());
  }
  std::printf("\n  moment      sample   exact\n");
  for (std::size_t k = 0; k < sums.size(); ++k) {
    std::printf("%8zu %11.4f %7.0f\n", k + 1, sums[k] / count, exact[k]);
  }

  std::mt19937_64 mersenne{42};
  const auto by_std = [&](std::vector<double>& block) {
    for (double& x : block) {
      x = theirs(mersenne);
    }
  };
  const double their_time = time_blocks(blocks / 10, by_std, tally);
  std::printf("\n  %.2f ns each, where std with mt19937_64 takes %.2f: %.1f times as fast\n",
              our_time, their_time, their_time / our_time);
}

int main() {
  std::printf("SIMD path: %s\n", ziggurat::active_simd());
  show("Normal", ziggurat::normal_distribution<>{}, std::normal_distribution<>{}, -4,
       {0, 1, 0, 3, 0});
  show("Exponential", ziggurat::exponential_distribution<>{}, std::exponential_distribution<>{}, 0,
       {1, 2, 6, 24, 120});
  return 0;
}
