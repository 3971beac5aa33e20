// One leg of run.sh. It starts from the saved text in the variable STATE, or else from the seed 42,
// and prints the bits of some draws and then its own text. The other languages do just the same.
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <iostream>
#include <sstream>
#include <ziggurat/each.hpp>

int main() {
  namespace z = ziggurat;
  z::xoshiro256pp_x8 rng{42};
  if (const char* const saved = std::getenv("STATE")) {
    std::istringstream{saved} >> rng;
  }
  const auto row = [&](auto law_at) {
    for (int i = 1; i <= 100; ++i) {
      const auto x = static_cast<double>(z::variate(law_at(i), rng()));
      std::uint64_t bits = 0;
      std::memcpy(&bits, &x, sizeof x);
      std::printf("%016" PRIX64 "\n", bits);
    }
  };
  row([](int) { return z::normal_distribution{1., 2.}; });
  row([](int i) { return z::gamma_distribution{i / 8., 3.}; });
  row([](int i) { return z::poisson_distribution{i * i / 8.}; });
  row([](int i) { return z::binomial_distribution{i, 0.25}; });
  std::cout << rng << '\n';
}
