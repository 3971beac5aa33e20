// A year of insurance claims, written for <random> and switched by one word. It builds both ways:
// -DSPACE=std gives the program as it was.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <random>
#include <vector>
#include <ziggurat/random.hpp>

#ifndef SPACE
#define SPACE ziggurat
#endif

int main() {
  std::mt19937 engine{42};
  SPACE::poisson_distribution<int> claims{12};
  SPACE::discrete_distribution<int> is_large{9, 1};
  SPACE::gamma_distribution<double> minor_claim{2, 0.5};
  SPACE::lognormal_distribution<double> large_claim{2, 0.5};

  std::vector<double> years(200'000);
  for (double& total : years) {
    for (int left = claims(engine); left > 0; --left) {
      total += is_large(engine) == 1 ? large_claim(engine) : minor_claim(engine);
    }
  }
  SPACE::shuffle(years.begin(), years.end(), engine);

  const int audited = 100'000;
  double mean = 0;
  for (int i = 0; i < audited; ++i) {
    mean += years[static_cast<std::size_t>(i)] / audited;
  }
  const double exact = 12 * (0.9 + 0.1 * std::exp(2.125));
  const double variance = 12 * (0.9 * 1.5 + 0.1 * std::exp(4.5));
  std::printf("mean yearly claims: %.3f (exact %.3f)\n", mean, exact);
  // A right result is 4.9 standard errors off once in a million.
  return std::abs(mean - exact) < 4.9 * std::sqrt(variance / audited) ? 0 : 1;
}
