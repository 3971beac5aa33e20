// The filter of one count at a time: its error bounds, and its counts on either side of each step.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>
#include <ziggurat/draw.hpp>

#include "support/catch.hpp"
#include "support/count_steps.hpp"

namespace filter = ziggurat::detail::scalar_filter;

namespace {

/// Means across the table, with those on either side of each edge between its rows.
std::vector<double> table_means() {
  std::vector<double> means{1e-9, 1e-3, std::nextafter(10., 0.)};
  for (int sixteenths = 1; sixteenths < 160; ++sixteenths) {
    means.push_back(sixteenths / 16.);
    if (sixteenths % 4 == 2) {
      means.push_back(sixteenths / 16. - 1e-9);
    }
  }
  return means;
}

/// Binomials with those means, up to the greatest p that each count of trials can have there.
std::vector<count_case> small_binomials() {
  std::vector<count_case> laws;
  for (const std::uint64_t trials :
       {1U, 2U, 3U, 6U, 13U, 20U, 23U, 24U, 30U, 47U, 48U, 52U, 100U, 1000U, 1'000'000'000U}) {
    for (const double mean : table_means()) {
      laws.push_back({trials, std::min(mean / static_cast<double>(trials), 0.5)});
    }
    if (trials < 160) {
      laws.push_back({trials, 1. / 16});
      laws.push_back({trials, std::nextafter(1. / 16, 0.)});
    }
  }
  return laws;
}

std::vector<count_case> large_means() {
  std::vector<count_case> laws;
  for (const double mean : {10., 10.37, 16., 37.17, 300., 4321.5, 1e5, 3e6}) {
    laws.push_back({0, mean});
    for (const double p : {0.5, 0.31, 0.1, 1e-4}) {
      laws.push_back({static_cast<std::uint64_t>(std::ceil(mean / p)), p});
    }
  }
  return laws;
}

filter::estimate estimate_of(const count_case& law, std::uint64_t word) {
  return law.trials == 0 ? filter::poisson(law.p, word) : filter::binomial(law.trials, law.p, word);
}

/// The greatest error of a CDF at the counts below `end`, as a share of its bound.
template <class Cdf>
double share_used(const count_case& law, std::uint64_t end, Cdf cdf, float bound) {
  double worst = 0;
  for (const step& own : law.steps()) {
    if (own.count < end) {
      worst = std::max(worst, std::abs(cdf(own.count) - static_cast<double>(own.below)));
    }
  }
  return (worst + 0x1p-23) / bound;  // With the errors of u as a float.
}

template <bool Binomial>
double share_in_table(const count_case& law) {
  const filter::from_poisson_table<Binomial> table{static_cast<double>(law.mean()),
                                                   Binomial ? law.p : 0};
  const auto cdf = [&](std::uint64_t k) {
    return k < 18 ? table.cdf_about(k)[1] : table.cdf_about(18)[k - 17];
  };
  return share_used(law, 21, cdf, table.error_bound());
}

}  // namespace

TEST_CASE("the scalar filter's estimates keep well inside their error bounds") {
  double poisson = 0;
  for (const double mean : table_means()) {
    poisson = std::max(poisson, share_in_table<false>({0, mean}));
  }
  double binomial = 0;
  double terms = 0;
  for (const count_case& law : small_binomials()) {
    if (law.p < filter::from_binomial_terms::least_p ||
        law.trials >= filter::tables::binomial_rows) {
      binomial = std::max(binomial, share_in_table<true>(law));
    } else {
      const filter::from_binomial_terms sums{law.trials, law.p};
      terms = std::max(terms, share_used(
                                  law, 24, [&](std::uint64_t k) { return sums.cdf(k); },
                                  filter::from_binomial_terms::error_bound));
    }
  }
  double normal = 0;
  for (double tail = 0x1p49; tail < 0x1p63; tail *= 1.002) {
    const quad w = value_of(filter::normal_magnitude(static_cast<std::uint64_t>(tail)));
    const quad excess = tables::erfc(w / tables::sqrt(quad{2})) / 2 - tail * 0x1p-64;
    const quad density = tables::exp(-w * w / 2) * 0.3989422804;
    normal = std::max(
        normal, static_cast<double>(tables::abs(excess) / density) / filter::normal_error_bound);
  }
  CAPTURE(poisson, binomial, terms, normal);
  CHECK(poisson < 0.85);
  CHECK(binomial < 0.85);
  CHECK(terms < 0.5);
  CHECK(normal < 0.2);
}

TEST_CASE(
    "a count that the scalar filter is sure of is right, however near its word is to a step") {
  std::vector<count_case> laws = small_binomials();
  for (const double mean : table_means()) {
    laws.push_back({0, mean});
  }
  for (const count_case& law : large_means()) {
    laws.push_back(law);
  }
  ziggurat::xoshiro256pp engine;
  for (const count_case& law : laws) {
    const std::vector<step> steps = law.steps();
    int wrong = 0;
    const auto is_sure = [&](std::uint64_t word) {
      const filter::estimate found = estimate_of(law, word);
      wrong += found.sure && found.count != count_of(steps, word);
      return found.sure;
    };
    for (const step& own : some_of(steps, 200)) {
      is_sure(own.last_word());
      is_sure(own.last_word() + 1);
      for (int bits = 38; bits < 57; bits += 2) {
        is_sure(own.last_word() - (engine() >> (63 - bits)));
        is_sure(own.last_word() + (engine() >> (63 - bits)));
      }
    }
    int sure = 0;
    for (std::uint64_t top = 0; top < 64; ++top) {  // The edges of the guide, and a word between.
      is_sure(top << 58);
      is_sure((top << 58) - 1);
      sure += is_sure(top << 58 | engine() >> 6);
    }
    if (wrong > 0 || sure < 48) {
      FAIL_CHECK(law.trials << " trials, p or mean " << law.p << ": " << wrong << " wrong, " << sure
                            << " of 64 sure");
    }
  }
  CHECK(laws.size() > 3000);
}

TEST_CASE("laws that can give only one count give it for every word") {
  for (const std::uint64_t word : {std::uint64_t{0}, std::uint64_t{1} << 63, UINT64_MAX}) {
    const auto engine = [word] {
      return ziggurat::xoshiro256pp::from_state({0, 1, 0, word >> 23 | word << 41});
    };
    ziggurat::xoshiro256pp rng = engine();
    REQUIRE(rng() == word);
    CHECK(ziggurat::draw::poisson(rng = engine(), 0) == 0);
    CHECK(ziggurat::draw::binomial(rng = engine(), 0, 0.3) == 0);
    CHECK(ziggurat::draw::binomial(rng = engine(), 7, 0) == 0);
    CHECK(ziggurat::draw::binomial(rng = engine(), 7, 1) == 7);
  }
}
