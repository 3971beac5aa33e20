// A value's further variates come from side words of its own word, and must be independent of it.
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <cstdint>
#include <vector>
#include <ziggurat/each.hpp>

#include "support/catch.hpp"
#include "support/statistics.hpp"

namespace z = ziggurat;
namespace detail = z::detail;

namespace {

using normal = detail::word_variate_of<detail::normal_variate>;

/// A random word that misses the normal sampler's layers.
std::uint64_t missing_word(z::xoshiro256pp_x8& engine) {
  constexpr std::uint64_t first = std::uint64_t{detail::normal_ziggurat::layer_count}
                                  << (64 - detail::slot_bits);
  return first + detail::next_below(engine, 0 - first);
}

/// A chi-square over a grid of two values that should be independent and uniform.
template <class Pair>
void check_independent(Pair pair) {
  constexpr double side = 20;
  uniformity cells{400};
  for (int i = 0; i < 200'000; ++i) {
    const auto [u, v] = pair();
    cells.add((std::floor(std::min(u, 1 - 1e-9) * side) + v) / side);
  }
  cells.check();
}

double gamma_of(std::uint64_t word, double shape) {
  return value_of(detail::word_gamma::of(word, shape, 1).times(1));
}

}  // namespace

TEST_CASE("where a word's normal missed, its side words are independent of that normal") {
  z::xoshiro256pp_x8 engine{1};
  std::vector<double> sorted(1'000'000);
  for (double& x : sorted) {
    x = value_of(normal::one(missing_word(engine)));
  }
  std::sort(sorted.begin(), sorted.end());
  // Rows by rank, so each row's columns must be uniform whatever the law of the misses.
  for (const std::uint64_t index : {1U, 2U, 3U, 4U, 5U}) {
    std::vector<uniformity> rows(5, uniformity{40});
    for (int i = 0; i < 200'000; ++i) {
      const std::uint64_t word = missing_word(engine);
      const auto rank =
          std::lower_bound(sorted.begin(), sorted.end() - 1, value_of(normal::one(word))) -
          sorted.begin();
      rows[static_cast<std::size_t>(rank) / 200'000].add(
          detail::unit_of(detail::side_word(word, index)));
    }
    for (const uniformity& row : rows) {
      row.check();
    }
  }
}

TEST_CASE("the gammas whose normal missed have the law that fresh words would give them") {
  for (const double shape : {0.4, 1.0}) {
    z::xoshiro256pp_x8 engine{1};
    const double d = shape + (shape < 1 ? 2. / 3 : -1. / 3);
    constexpr std::size_t bins = 50;
    std::vector<double> counts[2] = {std::vector<double>(bins), std::vector<double>(bins)};
    const auto add = [&](int side, double x) {
      ++counts[side]
              [std::min(bins - 1, static_cast<std::size_t>(boost::math::gamma_p(shape, x) * bins))];
    };
    for (int i = 0; i < 300'000; ++i) {
      add(0, gamma_of(missing_word(engine), shape));
      // The paper's method, with only its first normal taken from a miss.
      for (double x = value_of(normal::one(missing_word(engine)));; x = z::normal(engine)) {
        const double v = std::pow(1 + x / std::sqrt(9 * d), 3);
        if (v > 0 && std::log(z::uniform(engine)) < x * x / 2 + d * (1 - v + std::log(v))) {
          add(1, d * v * (shape < 1 ? std::pow(z::uniform(engine), 1 / shape) : 1));
          break;
        }
      }
    }
    double statistic = 0;
    for (std::size_t bin = 0; bin < bins; ++bin) {
      statistic += std::pow(counts[0][bin] - counts[1][bin], 2) / (counts[0][bin] + counts[1][bin]);
    }
    check_statistic(statistic, bins - 1);
  }
}

TEST_CASE("the two gammas of a beta are independent") {
  for (const double shape : {0.3, 1.0, 4.0}) {
    z::xoshiro256pp_x8 engine{1};
    int others = 0;
    check_independent([&] {
      const std::uint64_t word = engine();
      const double x = gamma_of(word, shape);
      const double y = gamma_of(detail::side_word(word, detail::second_variate), shape);
      others +=
          std::abs(z::variate(z::beta_distribution{shape, shape}, word) * (x + y) / x - 1) > 1e-12;
      return std::pair{boost::math::gamma_p(shape, x), boost::math::gamma_p(shape, y)};
    });
    CHECK(others == 0);
  }
}

TEST_CASE("the squeezes of a word's gamma never contradict the paper's test") {
  int wrong = 0;
  int undecided = 0;
  for (const double d : {2. / 3, 1., 2., 10., 1e4}) {
    const double c = 1 / std::sqrt(9 * d);
    for (double x = -14; x < 14; x += 0.003) {
      const long double v = std::pow(1 + static_cast<long double>(c) * x, 3);
      const auto edge =
          static_cast<double>(v > 0 ? -std::expm1(x * x / 2.L + d * (1 - v + std::log(v))) : 1);
      const auto bounds = detail::gamma_squeezes<detail::real>::of(c, x);
      const double below = edge * (1 - 1e-9) - 1e-11;
      const double above = edge * (1 + 1e-9) + 1e-11;
      wrong += (below > 0 && bounds.accepting(below) < 0) + (above < 1 && bounds.rejects(above));
      undecided += edge > 1e-6 && edge < 0.01 &&
                   !(bounds.accepting(edge * 1.1) < 0 && bounds.rejects(edge * 0.9));
    }
  }
  CHECK(wrong == 0);
  CHECK(undecided == 0);
}
