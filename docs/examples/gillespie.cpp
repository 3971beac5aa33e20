// Gillespie's simulation of a linear birth-death process, beside its known mean.
#include <cmath>
#include <cstdio>
#include <ziggurat/ziggurat.hpp>

constexpr double birth = 1.0;
constexpr double death = 0.7;
constexpr double duration = 2;
constexpr int founders = 20;

int final_population(ziggurat::default_engine& rng) {
  int population = founders;
  double time = 0;
  while (population > 0) {
    time += ziggurat::exponential(rng) / ((birth + death) * population);
    if (time > duration) {
      break;
    }
    population += ziggurat::uniform(rng) < birth / (birth + death) ? 1 : -1;
  }
  return population;
}

int main() {
  ziggurat::default_engine rng{42};
  const int runs = 100'000;
  double sum = 0;
  for (int run = 0; run < runs; ++run) {
    sum += final_population(rng);
  }

  const double growth = std::exp((birth - death) * duration);
  const double exact = founders * growth;
  const double variance = exact * (growth - 1) * (birth + death) / (birth - death);
  std::printf("mean population %.3f (exact %.3f)\n", sum / runs, exact);
  // A right result is 4.9 standard errors off once in a million.
  return std::abs(sum / runs - exact) < 4.9 * std::sqrt(variance / runs) ? 0 : 1;
}
