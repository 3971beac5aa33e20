// What do 5% fewer contacts change? Runs that share a seed answer with far less noise than runs
// that do not. With an argument, this prints each day's cases of the first ten runs instead.
#include "epidemic.hpp"

#include <cmath>
#include <cstdio>

constexpr int runs = 200;

template <class Step>
std::vector<long> course(double contacts, Step step) {
  epidemic model{8, contacts};
  std::vector<long> infected;
  for (std::uint64_t day = 0; day < 120; ++day) {
    step(model, day);
    infected.push_back(model.infected());
  }
  return infected;
}

std::vector<long> keyed_course(double contacts, int seed) {
  return course(contacts, [seed](epidemic& model, std::uint64_t day) {
    model.step(static_cast<std::uint64_t>(seed), day);
  });
}

struct estimate {
  double mean;
  double error;
};

/// The change in the cases on day 30, over many pairs of runs.
template <class Run>
estimate effect(const char* name, Run run) {
  double sum = 0;
  double squares = 0;
  for (int seed = 0; seed < runs; ++seed) {
    const auto change = static_cast<double>(run(0.285, seed)[30] - run(0.3, seed)[30]);
    sum += change;
    squares += change * change;
  }
  const estimate found{sum / runs, std::sqrt((squares - sum * sum / runs) / (runs - 1) / runs)};
  std::printf("%-12s %6.0f +- %.0f cases on day 30\n", name, found.mean, found.error);
  return found;
}

int main(int argc, char** /*argv*/) {
  if (argc > 1) {
    for (int seed = 0; seed < 10; ++seed) {
      for (const double contacts : {0.3, 0.285}) {
        for (const long infected : keyed_course(contacts, seed)) {
          std::printf("%ld ", infected);
        }
        std::printf("\n");
      }
    }
    return 0;
  }
  const estimate coupled = effect("one seed", keyed_course);
  std::mt19937_64 mersenne{42};
  const estimate apart = effect("std", [&](double contacts, int /*seed*/) {
    return course(contacts, [&](epidemic& model, std::uint64_t) { model.step_with_std(mersenne); });
  });
  // The two must agree, to the 4.9 standard errors that probability exceeds once in a million.
  const bool agree =
      std::abs(coupled.mean - apart.mean) < 4.9 * std::hypot(coupled.error, apart.error);
  return agree && coupled.error * 2 < apart.error ? 0 : 1;
}
