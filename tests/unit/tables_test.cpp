// What statistics cannot see. Where long double is no wider than double, the oracles here are too
// coarse for some tolerances, which are therefore written in units of its epsilon as well.
#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include "support/catch.hpp"
#include "support/densities.hpp"
#include "support/engines.hpp"

namespace detail = ziggurat::detail;

namespace {

template <class Z>
void check_entries(std::size_t layers, double x_0, double x_100, double a_0, double a_100,
                   double a_cap) {
  CHECK(Z::cap == layers);
  CHECK(Z::width(0) == x_0);
  CHECK(Z::width(100) == x_100);
  CHECK(Z::width(layers) == 0);
  CHECK(Z::areas[0] == a_0);
  CHECK(Z::areas[100] == a_100);
  CHECK(Z::areas[layers] == a_cap);
}

template <class Z>
double largest(const double* bounds) {
  return *std::max_element(bounds, bounds + Z::cap + 1);
}

/// The word that draw_in_box reads as the fraction t.
std::uint64_t word_for(long double t) { return ~static_cast<std::uint64_t>(t * 0x1p64L); }

}  // namespace

TEST_CASE("the tables hold the values that mpmath gives at 50 digits") {
  check_entries<exponential_256>(252, 7.56927469414806240619, 2.03135637403630836402,
                                 5.16066619040789952e-4, 1.41663389231606316e-5,
                                 6.91803418656871499e-3);
  check_entries<exponential_1024>(1020, 9.14463968662508319249, 3.90046972122274285640,
                                  1.06790702910724494e-4, 1.55556301112257179e-6,
                                  1.20001898132150927e-3);
  check_entries<normal_256>(253, 3.63600662550094558606, 1.72342007296127881592,
                            2.76897212217052719e-4, 8.27089720089735208e-6, 6.43675064729634647e-3);
  check_entries<normal_1024>(1021, 4.02444200397047659464, 2.50524416411976813487,
                             5.71105656812984235e-5, 8.79277909574518188e-7,
                             1.30243732920239783e-3);
}

TEST_CASE("the largest chord bounds are the known ones") {
  CHECK(std::abs(largest<exponential_256>(exponential_256::below_chord) - 0.0926) < 1e-4);
  CHECK(largest<exponential_256>(exponential_256::above_chord) == 0);
  CHECK(std::abs(largest<normal_256>(normal_256::below_chord) - 0.0824) < 1e-4);
  CHECK(std::abs(largest<normal_256>(normal_256::above_chord) - 0.2460) < 1e-4);
}

TEMPLATE_TEST_CASE("boxes are folded up to the inflection, and no further", "", normal_256,
                   normal_1024) {
  using Z = TestType;
  const std::size_t inflection = Z::slot_count == 256 ? 204 : 819;
  CHECK(Z::width(inflection) < 1);
  CHECK(1 < Z::width(inflection - 1));
  for (std::size_t box = 1; box <= Z::cap; ++box) {
    CAPTURE(box);
    REQUIRE((Z::above_chord[box] > 0) == (box >= inflection));
    REQUIRE((Z::below_chord[box] > 0) == (box <= inflection));
  }
}

TEMPLATE_TEST_CASE("each layer touches the curve and has area 1/N", "", EVERY_ZIGGURAT) {
  using Z = TestType;
  for (std::size_t layer = 0; layer < Z::cap; ++layer) {
    CAPTURE(layer);
    // Half an ulp of the width moves the curve by up to x^2 / 2 ulps.
    REQUIRE(std::abs(Z::exact_curve(Z::width(layer)) / Z::height(layer) - 1) < 16 * DBL_EPSILON);
    const long double rise = Z::height(layer) - (layer == 0 ? 0 : Z::height(layer - 1));
    REQUIRE(std::abs(Z::width(layer) * rise - 1.0L / Z::slot_count) <
            2 * DBL_EPSILON * Z::width(layer) * Z::height(layer));
  }
}

TEMPLATE_TEST_CASE("the alias table, read back, gives the areas", "", EVERY_ZIGGURAT) {
  using Z = TestType;
  constexpr std::uint64_t size = detail::slot_size<Z>;
  std::vector<std::uint64_t> words(Z::slot_count);
  for (std::size_t slot = 0; slot < Z::slot_count; ++slot) {
    // Bisection on the sampler's own function finds where a slot turns to its alias.
    std::uint64_t low = 0;
    for (std::uint64_t high = size; low < high;) {
      const std::uint64_t middle = low + (high - low) / 2;
      if (detail::region_of<Z>(slot * size + middle) == slot) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    words[slot] += low;
    words[detail::region_of<Z>(slot * size + size - 1)] += size - low;
  }
  const long double spare = 1 - static_cast<long double>(Z::cap) / Z::slot_count;
  for (std::size_t region = 0; region <= Z::cap; ++region) {
    CAPTURE(region);
    const long double area = static_cast<long double>(words[region]) * 0x1p-64L * spare;
    REQUIRE(std::abs(area - Z::areas[region]) <= DBL_EPSILON * area + 0x1p-64L * spare);
    REQUIRE(std::abs(area - Z::overhang(region)) < DBL_EPSILON + 8 * LDBL_EPSILON);
  }
  for (std::size_t slot = Z::cap + 1; slot < Z::slot_count; ++slot) {
    CHECK(words[slot] == 0);
  }
}

TEMPLATE_TEST_CASE("the curve keeps within its chord bounds, and reaches them", "",
                   EVERY_ZIGGURAT) {
  using Z = TestType;
  constexpr int steps = 1024;
  constexpr long double slack = 1e4 * LDBL_EPSILON;
  for (std::size_t box = 1; box <= Z::cap; ++box) {
    long double below = 0;
    long double above = 0;
    for (int step = 1; step < steps; ++step) {
      const long double u = static_cast<long double>(step) / steps;
      const long double rise = Z::curve_in(box, u) - (1 - u);
      below = std::max(below, -rise);
      above = std::max(above, rise);
    }
    CAPTURE(box, below, above);
    REQUIRE(below <= Z::below_chord[box] + slack);
    REQUIRE(above <= Z::above_chord[box] + slack);
    REQUIRE(Z::below_chord[box] + Z::above_chord[box] <= 1.001 * (below + above));
  }
}

TEMPLATE_TEST_CASE("every box accepts just under the curve and rejects just over it", "",
                   EVERY_ZIGGURAT) {
  using Z = TestType;
  constexpr int steps = 256;
  constexpr long double margin = 1e-11;  // In box heights: under 1e-13 of the density at its peak.
  scripted_engine engine;
  for (std::size_t box = 1; box <= Z::cap; ++box) {
    // Whether the point (u, v) is taken, and as the x that lies a fraction `at` across the box.
    const auto gives = [&](long double u, long double v, long double at) {
      engine.play({word_for(u), word_for(v)});
      const double x = detail::draw_in_box<Z>(box, engine);
      return engine.used() == 2 &&
             std::abs(x - Z::across(box, at)) < 4 * DBL_EPSILON * Z::width(box - 1);
    };
    const auto refuses = [&](long double u, long double v) {
      gives(u, v, u);
      return engine.used() > 2 && engine.used() % 2 == 0;
    };
    const bool convex = !Z::symmetric || Z::width(box) > 1;
    int wrong = 0;
    for (int step = 1; step < steps; ++step) {
      const long double u = static_cast<long double>(step) / steps;
      const long double v = Z::curve_in(box, u);
      wrong += !gives(u, v - margin, u) + !gives(u, v / 2, u) + !refuses(u, v + margin);
      if (convex) {
        wrong += !gives(1 - u, 1 - (v - margin), u) + !refuses(1 - u, 1 - (v + margin));
      } else {
        wrong += !refuses(u, (1 + v) / 2);
      }
    }
    CAPTURE(box);
    REQUIRE(wrong == 0);
  }
}

TEST_CASE("exp is within 1 ulp from 0 down to -10") {
  CHECK(exponential_1024::width(0) < 10);
  CHECK(normal_1024::width(0) * normal_1024::width(0) / 2 < 10);
  CHECK(detail::exp_minus(0) == 1);

  long double worst = 0;
  const auto measure = [&](double x) {
    const long double exact = std::exp(-static_cast<long double>(x));
    const long double ulp = std::scalbn(1.0L, std::ilogb(exact) - 52);
    worst = std::max(worst, std::abs(detail::exp_minus(x) - exact) / ulp);
  };
  ziggurat::sfmt19937 engine{1};
  for (int i = 0; i < 2'000'000; ++i) {
    measure(10 * ziggurat::uniform(engine));
  }
  for (int half = 1; half < 29; ++half) {  // Around each change of the reduction.
    for (int ulps = -100; ulps <= 100; ++ulps) {
      measure(half * std::log(2.0) / 2 * (1 + ulps * DBL_EPSILON));
    }
  }
  for (int exponent = 0; exponent < 200; ++exponent) {
    measure(std::ldexp(1.3, -exponent));
  }
  CHECK(worst <= 1 + (LDBL_MANT_DIG == DBL_MANT_DIG ? 1 : 0));
}
