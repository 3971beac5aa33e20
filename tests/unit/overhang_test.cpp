// Forces every sample off the rectangles, and holds it against the exact law of what they leave.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <vector>

#include "support/densities.hpp"
#include "support/engines.hpp"
#include "support/statistics.hpp"

namespace detail = ziggurat::detail;

namespace {

/// A random word that misses the layers.
template <class Z>
std::uint64_t miss(scripted_engine& engine) {
  const std::uint64_t slot = Z::cap + engine.random() % (Z::slot_count - Z::cap);
  return slot * detail::slot_size<Z> + engine.random() % detail::slot_size<Z>;
}

template <class Z>
std::size_t region_holding(double x) {
  const double* const widths = Z::scaled_widths;
  return static_cast<std::size_t>(
      std::lower_bound(widths, widths + Z::cap, x * 0x1p-63, std::greater<>{}) - widths);
}

/// Uniform, if x follows the law of its region.
template <class Z>
double share_beyond(std::size_t region, double x) {
  static const std::vector<double> areas = [] {
    std::vector<double> all;
    for (std::size_t each = 0; each <= Z::cap; ++each) {
      all.push_back(static_cast<double>(Z::overhang(each)));
    }
    return all;
  }();
  return Z::overhang_beyond(region, x) / areas[region];
}

}  // namespace

TEMPLATE_TEST_CASE("samples off the rectangles have the right regions, shapes and signs", "",
                   EVERY_ZIGGURAT) {
  using Z = TestType;
  constexpr int count = 4'000'000;
  constexpr std::size_t parts = 8;
  constexpr std::size_t sides = Z::symmetric ? 2 : 1;
  std::vector<double> regions(Z::cap + 1);
  std::vector<double> cells(regions.size() * parts * sides);
  uniformity pooled{256};
  double negative = 0;

  scripted_engine engine;
  for (int i = 0; i < count; ++i) {
    engine.play({miss<Z>(engine)});
    const double x = detail::mcfarland_draw<typename Z::density>(engine);
    const std::size_t region = region_holding<Z>(std::abs(x));
    const double share = share_beyond<Z>(region, std::abs(x));
    const std::size_t part = std::min(parts - 1, static_cast<std::size_t>(share * parts));
    ++regions[region];
    ++cells[(region * parts + part) * sides + (x < 0 ? sides - 1 : 0)];
    pooled.add(share);
    negative += x < 0 ? 1 : 0;
  }

  std::vector<double> region_weights;
  std::vector<double> cell_weights;
  for (std::size_t region = 0; region <= Z::cap; ++region) {
    region_weights.push_back(static_cast<double>(Z::overhang(region)));
    cell_weights.insert(cell_weights.end(), parts * sides, region_weights.back());
  }
  check_chi_square(regions, region_weights);
  check_chi_square(cells, cell_weights);
  pooled.check();
  const double spare = 1 - static_cast<double>(Z::cap) / Z::slot_count;
  check_count(regions[0], count, region_weights[0] / spare);
  check_count(regions[Z::cap], count, region_weights[Z::cap] / spare);
  if (Z::symmetric) {
    check_count(negative, count, 0.5);
  } else {
    CHECK(negative == 0);
  }
}

TEMPLATE_TEST_CASE("the cap, the widest box and the inflection each have their own shape", "",
                   EVERY_ZIGGURAT) {
  using Z = TestType;
  const std::size_t middle = region_holding<Z>(1);
  scripted_engine engine;
  for (const std::size_t box :
       {std::size_t{1}, middle - 1, middle, middle + 1, Z::cap - 1, Z::cap}) {
    uniformity shape{64};
    for (int i = 0; i < 400'000; ++i) {
      shape.add(share_beyond<Z>(box, detail::draw_in_box<Z>(box, engine)));
    }
    CAPTURE(box);
    shape.check();
  }
}

TEMPLATE_TEST_CASE("the tail has the exact law, far out too", "", EVERY_ZIGGURAT) {
  using Z = TestType;
  constexpr int count = 4'000'000;
  scripted_engine engine;
  uniformity shape{256};
  std::vector<double> decades(5);
  for (int i = 0; i < count; ++i) {
    engine.play({miss<Z>(engine), 0});  // The word 0 chooses region 0.
    const double share =
        share_beyond<Z>(0, std::abs(detail::mcfarland_draw<typename Z::density>(engine)));
    shape.add(share);
    double bound = 1;
    for (double& hits : decades) {
      hits += share < bound ? 1 : 0;
      bound /= 10;
    }
  }
  shape.check();
  CHECK(decades[0] == count);
  for (std::size_t decade = 1; decade < decades.size(); ++decade) {
    check_count(decades[decade], count, std::pow(0.1, decade));
  }
}

TEST_CASE("the exponential's tail has no end") {
  scripted_engine engine;
  constexpr std::uint64_t off = UINT64_MAX;
  engine.play({off, 0, off, 0, off, 0, off, 0, off, 0, off, 0, 0});
  CHECK(std::abs(ziggurat::exponential(engine) - 6 * exponential_1024::width(0)) < 1e-13);
}

TEST_CASE("a miss inside the exponential's tail lands in a box past the tail's start") {
  scripted_engine engine;
  constexpr std::uint64_t off = UINT64_MAX;
  constexpr std::uint64_t box_5 = 5 * detail::slot_size<exponential_1024>;
  engine.play({off, 0, off, box_5});
  const double excess =
      ziggurat::exponential(engine) - static_cast<double>(exponential_1024::width(0));
  CHECK(region_holding<exponential_1024>(excess) == 5);
}

TEST_CASE("the normal's tail reaches past 13 deviations") {
  scripted_engine engine;
  constexpr std::uint64_t off = UINT64_MAX;
  engine.play({off, 0,  // into the tail, then exponentials of 4 and 6 times the widest layer
               off, 0, off, 0, off, 0, off, 0, 0,  //
               off, 0, off, 0, off, 0, off, 0, off, 0, off, 0, 0});
  const long double start = normal_1024::width(0);
  CHECK(std::abs(ziggurat::normal(engine) + start + 4 * exponential_1024::width(0) / start) <
        1e-13);
}

TEMPLATE_TEST_CASE("a word's top bits choose the layer and its low 53 bits the position", "",
                   EVERY_ZIGGURAT) {
  using Z = TestType;
  scripted_engine engine;
  for (std::size_t layer = 0; layer < Z::cap; ++layer) {
    const std::uint64_t low = engine.random() % detail::slot_size<Z>;
    auto position = static_cast<double>((low | 1) % (1ULL << 53)) * 0x1p-53;
    if (Z::symmetric) {
      position = position < 0.5 ? 2 * position : 2 * (position - 1);
    }
    engine.play({layer * detail::slot_size<Z> + low});
    REQUIRE(detail::mcfarland_draw<typename Z::density>(engine) ==
            position * static_cast<double>(Z::width(layer)));
    REQUIRE(engine.used() == 1);
  }
}

TEMPLATE_TEST_CASE("extreme words give finite samples that are not 0", "", EVERY_ZIGGURAT) {
  using Z = TestType;
  constexpr std::uint64_t size = detail::slot_size<Z>;
  constexpr std::uint64_t sign = detail::sign_bit;
  int wrong = 0;
  const auto examine = [&](auto& engine) {
    const double x = detail::mcfarland_draw<typename Z::density>(engine);
    wrong += !std::isfinite(x) || static_cast<float>(x) == 0 || (x < 0 && !Z::symmetric);
  };
  scripted_engine engine;
  for (std::uint64_t slot = 0; slot < Z::slot_count; ++slot) {
    for (const std::uint64_t low : {0 * sign, sign - 1, sign, 2 * sign - 1, 2 * sign, size - 1}) {
      engine.play({slot * size + low});
      examine(engine);
      for (const std::uint64_t u : {0 * sign, UINT64_MAX}) {
        for (const std::uint64_t v : {0 * sign, UINT64_MAX}) {
          engine.play({UINT64_MAX, slot * size + low, u, v});
          examine(engine);
        }
      }
    }
  }
  for (const std::uint64_t word : {0 * sign, UINT64_MAX}) {
    stuck_engine stuck{{}, word};
    examine(stuck);
  }
  CHECK(wrong == 0);
}

TEST_CASE("extreme words give a uniform that is neither 0 nor 1") {
  stuck_engine zeros{{}, 0};
  stuck_engine ones{{}, UINT64_MAX};
  CHECK(ziggurat::uniform(zeros) == 0x1p-53);
  CHECK(ziggurat::uniform(ones) == 1 - 0x1p-53);
  CHECK(ziggurat::uniform<float>(zeros) == 0x1p-53F);
  CHECK(ziggurat::uniform<float>(ones) == 1 - 0x1p-24F);
}
