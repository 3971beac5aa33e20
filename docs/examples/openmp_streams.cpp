// A stream for each task, and not for each thread: then the schedule cannot change the result.
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <numeric>
#include <vector>
#include <ziggurat/ziggurat.hpp>

int main() {
  constexpr std::size_t tasks = 64;
  constexpr int draws = 100'000;
  std::vector<double> sums(tasks);
#pragma omp parallel for schedule(dynamic)
  for (std::size_t task = 0; task < tasks; ++task) {
    ziggurat::default_engine rng{/*seed*/ 42, /*stream*/ task};
    double sum = 0;
    for (int i = 0; i < draws; ++i) {
      sum += ziggurat::exponential(rng);
    }
    sums[task] = sum;
  }

  // Added in the tasks' order, since a reduction clause would round in the threads' order.
  const double mean = std::accumulate(sums.begin(), sums.end(), 0.0) / (tasks * draws);
  std::printf("mean %.17g (exact 1)\n", mean);
  // A right result is 4.9 standard errors off once in a million.
  return std::abs(mean - 1) < 4.9 / std::sqrt(tasks * draws) ? 0 : 1;
}
