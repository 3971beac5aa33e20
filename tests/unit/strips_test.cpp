// The precomputed samplers' tables and misses. Misses are too rare to show in a histogram.
#include <cmath>
#include <cstdint>
#include <vector>
#include <ziggurat/sampler.hpp>

#include "support/catch.hpp"
#include "support/cover.hpp"
#include "support/statistics.hpp"

namespace detail = ziggurat::detail;

namespace {

/// Each law on x >= 0, with a peak of 1.
struct normal_case : detail::normal_ziggurat {
  template <class Real>
  using distribution = ziggurat::normal_distribution<Real>;
  static quad exact_curve(quad x) { return tables::exp(-x * x / 2); }
  static quad area_beyond(quad x) {
    return tables::sqrt(tables::acos(quad{0})) * tables::erfc(x / tables::sqrt(quad{2}));
  }
  static double beyond(double x) { return std::erfc(x / std::sqrt(2.0)); }
};

struct exponential_case : detail::exponential_ziggurat {
  template <class Real>
  using distribution = ziggurat::exponential_distribution<Real>;
  static quad exact_curve(quad x) { return tables::exp(-x); }
  static quad area_beyond(quad x) { return tables::exp(-x); }
  static double beyond(double x) { return std::exp(-x); }
};

template <class Z>
sampler_geometry geometry_of() {
  sampler_geometry shape{{},
                         Z::slot_area,
                         {std::begin(Z::strips), std::end(Z::strips)},
                         {std::begin(Z::aliases), std::end(Z::aliases)}};
  for (std::size_t slot = 0; slot < Z::layer_count; ++slot) {
    shape.layers.emplace_back(0, Z::widths[slot]);
  }
  return shape;
}

template <class Z, class Real>
void check_misses() {
  const auto law = law_of_misses(
      geometry_of<Z>(), [](long double x) { return 1 - Z::beyond(static_cast<double>(x)); });
  const double start = Z::widths[0];
  const double missing = 1 - static_cast<double>(Z::layer_count) / detail::slot_count;
  constexpr int count = 3'000'000;
  ziggurat::sampler<typename Z::template distribution<Real>> draw;
  missing_engine engine;
  uniformity whole{sizeof(Real) == 8 ? 20'000U : 2'000U};
  uniformity coarse{20};
  uniformity tail{100};
  double far = 0;
  double negative = 0;
  for (int i = 0; i < count; ++i) {
    const double x = draw(engine);
    const double u = law(std::abs(x));
    whole.add(u);
    coarse.add(u);
    negative += x < 0;
    if (std::abs(x) > start) {
      tail.add(Z::beyond(std::abs(x)) / Z::beyond(start));
      far += Z::beyond(std::abs(x)) < 1e-7;
    }
  }
  whole.check();
  coarse.check();
  tail.check();
  check_count(far, count, 1e-7 / missing);
  if (Z::symmetric) {
    check_count(negative, count, 0.5);
  } else {
    CHECK(negative == 0);
  }
}

}  // namespace

TEMPLATE_TEST_CASE("a looked-up width is the computed one", "", normal_case, exponential_case) {
  using Z = TestType;
  int wrong = 0;
  for (std::size_t slot = 0; slot < detail::slot_count; ++slot) {
    const float t = detail::argument_of(slot);
    const float* const a = Z::segments + detail::segment_of(slot);
    const float width = std::fma(std::fma(a[0], t, a[32]), t, a[64]);
    wrong += width != detail::computed_width(Z::segments, slot);
    wrong += slot < Z::layer_count ? Z::widths[slot] != width : Z::widths[slot] >= 0;
  }
  CHECK(wrong == 0);
}

TEST_CASE("a fused step rounds once, where a double would round twice") {
  // The exact sum is just above a tie between two floats, and as a double it is on that tie.
  const float a = 0x1.000002p-12F;
  const float b = 0x1.fffffcp-13F;
  for (const float c : {0x1.000002p0F, -0x1.000002p0F, 1.F, -1.F, 0x1.000006p0F}) {
    CHECK(detail::fused(a, b, c) == std::fma(a, b, c));
    CHECK(detail::fused(-a, b, c) == std::fma(-a, b, c));
  }
  CHECK(static_cast<float>(double{a} * b + 0x1.000002p0) != std::fma(a, b, 0x1.000002p0F));
}

TEMPLATE_TEST_CASE("layers are under the curve, and strips cover the rest once", "", normal_case,
                   exponential_case) {
  using Z = TestType;
  sampler_geometry shape = geometry_of<Z>();
  CHECK(find_faults(shape, Z::exact_curve, 0x1p-53).total() == 0);

  // Each layer's very corner, in the order of the slots.
  quad top = 0;
  int over = 0;
  for (const auto& [left, width] : shape.layers) {
    top += shape.slot_area / width;
    over += top > Z::exact_curve(width);
  }
  CHECK(over == 0);

  quad area = shape.slot_area * Z::layer_count;
  for (std::size_t i = 0; i < Z::strip_count; ++i) {
    const quad left = Z::strips[i].left;
    const quad right = Z::strips[i + 1].left;
    area += Z::area_beyond(left) - Z::area_beyond(right) - (right - left) * Z::strips[i].floor;
  }
  CHECK(static_cast<double>(tables::abs(area / Z::area_beyond(0) - 1)) < 0x1p-56);
  CHECK(static_cast<double>(Z::area_beyond(Z::strips[Z::strip_count].left)) < 0x1p-72);

  SECTION("a width one step too wide is found") {
    const auto width = static_cast<float>(shape.layers[700].second);
    shape.layers[700].second = std::nextafter(width, 100.F);
    CHECK(find_faults(shape, Z::exact_curve, 0x1p-53).floors_off_layers > 0);
  }
  SECTION("a wrong alias is found") {
    shape.aliases[700] ^= 1;
    CHECK(find_faults(shape, Z::exact_curve, 0x1p-53).aliases_off > 0);
  }
}

TEMPLATE_TEST_CASE("misses and tails have their exact law", "", normal_case, exponential_case) {
  check_misses<TestType, double>();
  check_misses<TestType, float>();
}

TEMPLATE_TEST_CASE("the curve is within 2 ulp out to the last strip", "", normal_case,
                   exponential_case) {
  quad worst = 0;
  for (int i = 0; i < 4096; ++i) {
    const double x = TestType::strips[TestType::strip_count].left * i / 4096;  // x * x is exact.
    worst = std::max(worst, tables::abs(TestType::curve(x) / TestType::exact_curve(x) - 1));
  }
  CHECK(static_cast<double>(worst) < 0x1p-51);
}

TEST_CASE("a miss is independent of its word, of the word's other half, and of the next word's") {
  using Z = exponential_case;
  const auto law = law_of_misses(geometry_of<Z>(), [](long double x) { return -std::expm1(-x); });
  const detail::layer_map<Z, float> floats{0, 1};
  const detail::layer_map<Z, double> doubles{0, 1};
  std::vector<uniformity> pairs(5, uniformity{400});
  const auto add = [&](std::size_t which, double u, double v) {
    pairs[which].add((std::floor(20 * u) + v) / 20);
  };
  missing_engine engine;
  for (int i = 0; i < 300'000; ++i) {
    const std::uint64_t word = engine();
    const std::uint64_t high_hits = word >> 32 << 32 >> 1 | (word & UINT32_MAX);
    add(0, law(floats(word, 0)), law(floats(word, 1)));
    add(1, law(floats(high_hits, 0)), static_cast<double>(word << 11 >> 43) * 0x1p-21);
    add(2, law(doubles(word, 0)), static_cast<double>(word << 11 >> 43) * 0x1p-21);
    add(3, law(doubles(word, 0)), static_cast<double>(word & 0x1fffff) * 0x1p-21);
    add(4, law(doubles(word, 0)), law(doubles(word ^ 1, 0)));
  }
  for (const uniformity& pair : pairs) {
    pair.check();
  }
}
