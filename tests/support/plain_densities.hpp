// Many kinds of density that commit 59864cd drew rightly, so this list is frozen. The functions use
// pinned arithmetic, so that their own values are the same everywhere.
#pragma once

#include <vector>
#include <ziggurat/density.hpp>

struct plain_density {
  using real = ziggurat::detail::real;

  int released_calls;  ///< In its set-up.
  real (*function)(real);
  std::vector<double> points;
  bool logarithmic = false;
};

inline std::vector<plain_density> plain_densities() {
  using ziggurat::detail::real;
  const double inf = ziggurat::detail::infinite();
  static constexpr auto bell = [](real x) { return exp(x * x * -0.5); };
  static constexpr auto box = [](real x, double from, double to) { return x > from && x < to; };
  static constexpr auto whole = [](real x) { return static_cast<int>(value_of(x)); };
  // clang-format off
  return {
    {6548, [](real) { return real{1}; }, {0, 1}},
    {13348, [](real x) { return x * x * (1 - x); }, {0, 1}},
    {14723, [](real x) { return sqrt(1 - x * x); }, {-1, 1}},
    {8380, [](real x) { return 1 + x * x; }, {-1, 1}},
    {19538, [](real x) { return greater(1 - abs(x - 12), real{0}); }, {-inf, inf}},
    {17523, [](real x) { return bell(x); }, {-inf, inf}},
    {18366, [](real x) { return bell(x); }, {-inf, -2, 1, 3, inf}},
    {19845, [](real x) { return bell(x - 1000); }, {-inf, inf}},
    {17541, [](real x) { return bell(x * 1e50); }, {-inf, inf}},
    {16320, [](real x) { return bell(x * 1e-50 - 30); }, {0, inf}},
    {16802, [](real x) { return bell(x) + bell(x * 1e-4 - 100) * 1e-4; }, {-inf, inf}},
    {16515, [](real x) { return bell(x * 1e6) * 1e6 + bell(x * 0.1) * 0.1; }, {-inf, inf}},
    {7333, [](real x) { return exp(x * -0.03) + bell(x - 125) * 1e-3; }, {100, 180}},
    {14745, [](real x) { return x * x * bell(x); }, {0, inf}},
    {15014, [](real x) { return x * x * x / (exp(x) - 1); }, {0, inf}},
    {21424, [](real x) { return x / (exp(x) - 1); }, {0, inf}},
    {14792, [](real x) { return sqrt(x) / (exp((x - 5) * 40) + 1); }, {0, inf}},
    {12875, [](real x) { return exp(x) / sqrt(-x); }, {-inf, 0}},
    {15355, [](real x) { return exp(-0.5 / x) / (x * sqrt(x)); }, {0, inf}},
    {16533, [](real x) { return 1 / ((x - 91.19) * (x - 91.19) + 1.56); }, {0, inf}},
    {15590, [](real x) { return x / ((1 + x) * (1 + x) * (1 + x)); }, {0, inf}},
    {26351, [](real x) { return exp(log(x) * -1.01); }, {1, inf}},
    {19517, [](real x) { return x < 1e20 ? 1 / x : 0; }, {1e9, inf}},
    {12282, [](real x) { return 1 / sqrt(abs(x - 0.3)); }, {0, 0.3, 1}},
    {9295, [](real x) { return -log(x); }, {0, 1}},
    {14637, [](real x) { return real{box(x, 0, 1) || box(x, 6, 7) ? 1. : 0.}; }, {-inf, inf}},
    {14504, [](real x) { return real{whole(x) * 37 % 11 * 1.}; }, {0, 100}},
    {11439, [](real x) { return x < 500 ? exp(real{-0.25} * whole(x)) : 0; }, {0, inf}},
    {15223, [](real x) { return 505 * log(x) + 515 * log(1 - x); }, {0, 1}, true},
    {14364, [](real x) { return (x * x - 1) * (x * x - 1) * -2 + x * 0.3; }, {-inf, inf}, true},
    {17426, [](real x) { return log1p(x * x) * -1.5; }, {-inf, inf}, true},
    {9718, [](real x) { return -x; }, {707, inf}, true},
  };
  // clang-format on
}
