// Densities as people write them: each is drawn rightly, or refused with its cause and its cure.
#include "support/zoo.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "support/catch.hpp"
#include "support/plain_densities.hpp"
#include "support/refusal.hpp"
#include "support/statistics.hpp"

namespace z = ziggurat;
using zoo::inf;

namespace {

void check_draws(const zoo::animal& own, std::size_t count = 300'000) {
  CAPTURE(own.name);
  const zoo::bins found = zoo::bin(own, zoo::draw(own, count));
  check_chi_square(found.counts, found.probabilities);
}

/// Whether the message has the text, and comes within a million calls.
bool refused(const zoo::function& f, const std::vector<double>& points, const char* text,
             bool logarithmic = false) {
  int calls = 0;
  const auto counted = [&](double x) { return ++calls, f(x); };
  return refuses(
             [&] {
               return zoo::draw({"", counted, points, {}, logarithmic}, 0);
             },
             text) &&
         calls <= 1'000'000;
}

/// How many of the layers cover x.
std::ptrdiff_t layers_over(double x, const zoo::function& f, const std::vector<double>& points) {
  const auto tables = z::detail::density_builder<>::build(f, false, points);
  return std::count_if(tables.layers.begin(), tables.layers.end(), [x](const auto& own) {
    return (x - own.start) * (x - own.start - own.width) < 0;
  });
}

double log_uniform(z::sfmt19937& engine, double low, double high) {
  return low * std::pow(high / low, z::uniform(engine));
}

}  // namespace

TEST_CASE("each density of the zoo has its own distribution function") {
  const std::vector<zoo::animal> all = zoo::all();
  CHECK(all.size() >= 80);
  for (const zoo::animal& own : all) {
    check_draws(own);
  }
}

TEST_CASE("set-up takes at most twice the calls that the release took") {
  for (const plain_density& own : plain_densities()) {
    int calls = 0;
    const auto counted = [&](double x) { return ++calls, value_of(own.function(x)); };
    zoo::draw({"", counted, own.points, {}, own.logarithmic}, 0);
    CHECK(calls <= 2 * own.released_calls);
  }
}

TEST_CASE("a peak 2% as wide as its distance is found, around 0 and around every point") {
  // The rest of the mass is a normal at 3, whose spread is 2.56. Each side of each point has room
  // for distances from `least` to `most`.
  const std::vector<double> points{-inf, 3, 20'000, inf};
  struct side {
    double point, direction, least, most;
  };
  z::sfmt19937 engine{1};
  for (const auto& [point, direction, least, most] :
       {side{0, -1, 3e-12, 1.2e4}, side{0, 1, 3e-12, 1.4}, side{3, -1, 3e-6, 1.4},
        side{3, 1, 3e-6, 9e3}, side{2e4, -1, 3e-6, 9e3}, side{2e4, 1, 3e-6, 8e7}}) {
    for (int trial = 0; trial < 25; ++trial) {
      const double distance = log_uniform(engine, least, most);
      const double width = 0.02 * distance;
      const double from = point + direction * (distance + width / 2) - width / 2;
      const auto f = [=](double x) {
        return zoo::normal_pdf(x, 3, 1) + 0.05 * zoo::box(x, from, from + width) / width;
      };
      const std::vector<double> values = zoo::draw({"", f, points, {}}, 10'000);
      const auto hits = std::count_if(values.begin(), values.end(),
                                      [=](double x) { return x >= from && x < from + width; });
      CAPTURE(from);
      check_count(static_cast<double>(hits), 1e4,
                  (0.05 + zoo::phi(from + width - 3) - zoo::phi(from - 3)) / 1.05);
    }
  }
}

TEST_CASE("so is a gap, and one that would hold 1/2000 of the mass is found anywhere") {
  z::sfmt19937 engine{2};
  const std::vector<double> points{-1, 0.5, 2};
  const auto is_kept_clear = [&](double from, double to) {
    const auto f = [=](double x) {
      return 1 - zoo::box(x, std::min(from, to), std::max(from, to));
    };
    return layers_over((from + to) / 2, f, points) == 0;
  };
  CHECK(layers_over(
            1, [](double) { return 1.; }, points) > 0);
  for (int trial = 0; trial < 20; ++trial) {
    for (const auto& [point, direction] :
         {std::pair{-1., 1}, {0., -1}, {0., 1}, {0.5, -1}, {0.5, 1}, {2., -1}}) {
      const double distance = direction * log_uniform(engine, 3e-6, 0.24);
      CAPTURE(point, distance);
      CHECK(is_kept_clear(point + distance, point + 1.02 * distance));
    }
    const double from = z::uniform_real_distribution{-1., 1.99}(engine);
    CAPTURE(from);
    CHECK(is_kept_clear(from, from + 3. / 2000));
  }
}

TEST_CASE("a histogram loses no bin, and fills no empty one") {
  for (const std::vector<double>& counts :
       {zoo::decay_counts(1500, 1), zoo::decay_counts(1500, 2), zoo::line_counts(4096, 0, 3),
        zoo::line_counts(4096, 0.1, 4), zoo::line_counts(4096, 1, 5),
        zoo::line_counts(30'000, 0, 6)}) {
    std::vector<double> drawn(counts.size());
    for (const double x : zoo::draw(zoo::histogram("", counts), 1'000'000)) {
      ++drawn[static_cast<std::size_t>(x)];
    }
    std::vector<double> hits;
    std::vector<double> weights;
    int wrong = 0;
    for (std::size_t i = 0; i < counts.size(); ++i) {
      wrong += (counts[i] > 0) != (drawn[i] > 0);
      if (counts[i] > 0) {
        hits.push_back(drawn[i]);
        weights.push_back(counts[i]);
      }
    }
    CHECK(wrong == 0);
    check_chi_square(hits, weights);
  }
}

TEST_CASE("one smooth line is evidence of others too") {
  z::sfmt19937 engine{3};
  std::vector<double> centres(60);
  z::fill(centres, engine, z::uniform_real_distribution{100., 1000.});
  const auto over_lines = [&](double (*line)(double), double background) {
    return [=](double x) {
      double sum = background * x;
      for (const double centre : centres) {
        sum += line((x - centre) / 0.01);
      }
      return sum;
    };
  };
  const auto bell =
      over_lines([](double t) { return std::abs(t) < 9 ? zoo::normal_pdf(t, 0, 1) : 0; }, 0);
  check_draws(
      {"lines", [=](double x) { return 1 + 100 * bell(x); }, {0, 1000}, over_lines(zoo::phi, 1)},
      1'000'000);
}

TEST_CASE("a table that is too fine is refused, and sent to the piecewise laws") {
  std::vector<double> lines(4'000'000, 1);
  for (std::size_t i = 777; i < lines.size(); i += 4999) {
    lines[i] = 1000;
  }
  for (const std::vector<double>& counts : {lines, zoo::decay_counts(4000, 1)}) {
    const zoo::animal table = zoo::histogram("", counts);
    CHECK(refused(table.f, table.points, "use piecewise_constant_distribution"));
  }
}

TEST_CASE("a tail that an overflow cuts off is refused") {
  for (const zoo::function& f :
       std::vector<zoo::function>{[](double x) { return x * x / (x * (1 + x) * (1 + x)); },
                                  [](double x) { return x * x / (x * (1 + 3 * x) * (1 + 3 * x)); },
                                  [](double x) { return std::pow(x, 3) / (1 + std::pow(x, 4)); },
                                  [](double x) { return 1 / (1 + static_cast<float>(x)); },
                                  [](double x) { return std::pow(1 + std::exp(x), -0.01); }}) {
    CHECK(refused(f, {0, inf}, "may have unbounded mass. If so, give it a finite end"));
  }
}

TEST_CASE("mass that an underflow cuts off is refused, and sent to log_density") {
  const char* const cure = "Give its logarithm to log_density";
  CHECK(refused([](double p) { return std::pow(p, 505) * std::pow(1 - p, 515); }, {0, 1}, cure));
  CHECK(refused([](double x) { return std::exp(-x); }, {707, inf}, cure));
  CHECK(refused([](double x) { return 1e300 * std::exp(-x); }, {740, inf}, cure));
  CHECK(refused([](double x) { return std::exp(-static_cast<float>(x)); }, {100, inf}, cure));
  CHECK(refused([](double x) { return std::log(std::exp(-x)); }, {740, inf}, cure, true));
  check_draws({"less is lost than matters",
               [](double x) { return std::exp(-x); },
               {680, inf},
               [](double x) { return -std::exp(680 - x); }});
}

TEST_CASE("the function is not asked far beyond the mass, and may throw where there is none") {
  double farthest = 0;
  check_draws({"throws",
               [&](double x) {
                 farthest = std::max(farthest, std::abs(x));
                 return std::abs(x) > 40 ? throw std::domain_error{"far"} : std::exp(-x * x / 2);
               },
               {-inf, inf},
               zoo::phi});
  CHECK(farthest < 1e8);

  const auto throws_near = [](double x) { return x > 3 ? throw std::domain_error{"near"} : x; };
  CHECK_THROWS_AS(zoo::draw({"", throws_near, {0, inf}, {}}, 0), std::domain_error);
  bool cancelled = true;
  const auto throws_once = [&](double x) {
    return x > 1000 && std::exchange(cancelled, false) ? throw std::runtime_error{"stop"}
                                                       : std::exp(-x);
  };
  CHECK_THROWS_AS(zoo::draw({"", throws_once, {0, inf}, {}}, 0), std::runtime_error);
}

TEST_CASE("noise of 1e-4 is taken in, and more is named") {
  const auto noisy = [](double size) {
    return [=](double x) { return std::exp(-x * x / 2) * (1 + size * std::sin(1e13 * x)); };
  };
  check_draws({"1e-4", noisy(1e-4), {-inf, inf}, zoo::phi});
  CHECK(refused(noisy(1e-2), {-inf, inf}, "rounding noise"));
}

TEST_CASE("a pole that is approached afresh has its mass to one part in ten million") {
  const auto check_pole = [](const zoo::function& f, const std::vector<double>& points,
                             const zoo::function& mass_within, double total) {
    const auto tables = z::detail::density_builder<>::build(f, false, points);
    REQUIRE(tables.ends.size() == 1);
    const double reach = std::abs(value_of(tables.ends[0].reach));
    const double flat = f(value_of(tables.ends[0].origin + tables.ends[0].reach)) * reach;
    CHECK(std::abs(std::exp(value_of(tables.ends[0].log_mass)) + flat - mass_within(reach)) <
          1e-7 * total);
  };
  check_pole([](double x) { return -std::log(1 - x) / std::sqrt(1 - x); }, {0, 1},
             [](double d) { return 2 * std::sqrt(d) * (2 - std::log(d)); }, 4);
  check_pole([](double x) { return std::pow(x, 29) * std::pow(1 - x, -.9); }, {0, 1},
             [](double d) { return boost::math::beta(0.1, 30., d); }, 6.7);
  check_pole([](double x) { return std::exp(1e5 - x) / std::sqrt(x - 1e5); }, {1e5, inf},
             [](double d) { return boost::math::tgamma_lower(0.5, d); }, 1.7);
  check_pole([](double x) { return std::pow(x, 0.1) / (std::exp(x) - 1); }, {0, inf},
             [](double d) { return std::pow(d, 0.1) * (10 - d / 2.2); }, 10);
}

TEST_CASE("the other refusals name a cure, within a million calls") {
  CHECK(refused([](double) { return 0.; }, {-inf, inf}, "give that as a point"));
  CHECK(refused([](double) { return 1.; }, {0, inf}, "Give it a finite end"));
  CHECK(refused([](double x) { return -x * x; }, {-inf, inf}, "give it to log_density"));
  CHECK(
      refused([](double x) { return std::pow(std::sin(x) / x, 2); }, {-inf, inf}, "a finite end"));
  CHECK(refused([](double x) { return 1 / (std::exp(x) - 1); }, {0, inf}, "its mass is unbounded"));
  CHECK(refused([](double x) { return 1 / std::sqrt(std::abs(x * x - 2)); }, {0, 2}, "as a hint"));
}
