// A particle in a tilted double well: the share of time that it spends on the right.
#include <cmath>
#include <cstdio>
#include <vector>
#include <ziggurat/density.hpp>

int main() {
  const auto minus_energy = [](double x) { return -2 * std::pow(x * x - 1, 2) + 0.3 * x; };
  const ziggurat::sampler place{ziggurat::log_density{minus_energy, {-HUGE_VAL, HUGE_VAL}}};

  ziggurat::xoshiro256pp_x8 rng{42};
  std::vector<double> places(1'000'000);
  ziggurat::fill(places, rng, place);

  double share = 0;
  for (const double x : places) {
    share += x > 0 ? 1e-6 : 0;
  }
  double right = 0;
  double left = 0;
  for (int i = 0; i < 4000; ++i) {
    right += std::exp(minus_energy((i + 0.5) / 1000));
    left += std::exp(minus_energy(-(i + 0.5) / 1000));
  }
  const double exact = right / (left + right);
  std::printf("share on the right: %.4f (by quadrature %.4f)\n", share, exact);
  // A right result is 4.9 standard errors off once in a million.
  return std::abs(share - exact) < 4.9 * std::sqrt(exact * (1 - exact) / 1e6) ? 0 : 1;
}
