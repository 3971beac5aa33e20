// A user's own density: what is refused, what is kept, and mixtures drawn at random.
#include <cmath>
#include <memory>
#include <stdexcept>
#include <vector>
#include <ziggurat/density.hpp>
#include <ziggurat/parallel.hpp>

#include "support/catch.hpp"
#include "support/refusal.hpp"
#include "support/statistics.hpp"

namespace z = ziggurat;

namespace {

constexpr double inf = HUGE_VAL;

bool refused(double (*f)(double), const std::vector<double>& points, const char* text) {
  return refuses([&] { return z::sampler{z::density{f, points}}; }, text);
}

struct component {
  int kind;
  double weight, centre, scale;

  [[nodiscard]] double pdf(double x) const {
    const double t = (x - centre) / scale;
    switch (kind) {
      case 0:
        return weight / scale * std::exp(-t * t / 2) / std::sqrt(2 * M_PI);
      case 1:
        return weight / scale / (M_PI * (1 + t * t));
      case 2:
        return t > 0 ? weight / scale * std::exp(-t) : 0;
      case 3:
        return t > 0 && t < 1 ? weight / scale : 0;
      default:
        return weight / scale * std::exp(-std::abs(t)) / 2;
    }
  }
  [[nodiscard]] double cdf(double x) const {
    const double t = (x - centre) / scale;
    switch (kind) {
      case 0:
        return weight * std::erfc(-t / std::sqrt(2.)) / 2;
      case 1:
        return weight * (0.5 + std::atan(t) / M_PI);
      case 2:
        return t > 0 ? -weight * std::expm1(-t) : 0;
      case 3:
        return weight * std::clamp(t, 0., 1.);
      default:
        return weight * (t < 0 ? std::exp(t) / 2 : 1 - std::exp(-t) / 2);
    }
  }
};

}  // namespace

TEST_CASE("what is no density is refused, with the cause and the place") {
  CHECK(refused([](double x) { return x; }, {-1, 1}, "negative at x = -"));
  CHECK(refused([](double x) { return 1 - x; }, {0, inf}, "negative at x = 1.0"));
  CHECK(refused([](double x) { return std::sqrt(x); }, {-1, 1}, "NaN at x = -"));
  CHECK(refused([](double x) { return std::sqrt(x - 0.25); }, {0, 2}, "NaN at x = 0."));
  CHECK(refused([](double x) { return x < 5 ? std::exp(-x) : NAN; }, {0, inf}, "NaN at x = 5"));
  CHECK(refused([](double) { return 0.; }, {-inf, inf}, "0 wherever it was tried"));
  CHECK(refused([](double) { return 1.; }, {0, inf}, "unbounded mass in its tail"));
  CHECK(refused([](double x) { return 1 / x; }, {1, inf}, "unbounded mass in its tail"));
  CHECK(refused([](double x) { return 1 / x; }, {0, 1}, "unbounded mass in its pole at x = 0"));
  CHECK(
      refused([](double x) { return 1 / (1 - x); }, {0, 1}, "unbounded mass in its pole at x = 1"));
  CHECK(refused([](double x) { return 1 / (x * x * x); }, {0, 1}, "its mass is unbounded"));
  CHECK(refused([](double x) { return 1 / std::abs(x * x - 2); }, {0, 2},
                "as a point, near x = 1.414"));
  CHECK(refused([](double x) { return 1 / (x * std::pow(std::log(x), 2)); }, {0, 0.5},
                "no power law"));
  CHECK(refused([](double x) { return std::pow(std::sin(1e6 * x), 2); }, {0, 1},
                "2000 turning points"));
  CHECK(refused([](double) { return z::uniform(); }, {0, 1}, "turning points"));
  CHECK(refuses(
      [] {
        return z::sampler{z::log_density{[](double x) { return x; }, {0, inf}}};
      },
      "unbounded"));
  CHECK(refuses(
      [] {
        return z::sampler{z::log_density{[](double x) { return 1e15 - x; }, {0, inf}}};
      },
      "Subtract"));
  const auto one = [](double) { return 1.; };
  CHECK(refused(one, {0}, "number of points"));
  CHECK(refused(one, {0, 2, 1}, "points[2]"));
  CHECK(refused(one, {0, NAN}, "points[1]"));
}

TEST_CASE("a formula may fail where no mass is near") {
  z::sfmt19937 engine;
  using function = double (*)(double);
  for (const function f : std::initializer_list<function>{
           [](double x) { return x / (std::exp(x) - 1); },
           [](double x) { return 1 / (std::pow(x, 5) * (std::exp(1 / x) - 1)); },
           [](double x) { return std::pow(x, 100) * std::exp(-x); },
           [](double x) { return (x * x - 2 * x + 1) * std::exp(-x); },
           [](double x) { return std::pow(std::sin(x - 1) / (x - 1), 2) * std::exp(-x); }}) {
    CHECK(z::sampler{z::density{f, {0, inf}}}(engine) > 0);
  }
}

TEST_CASE("random mixtures, at random shifts and scales, are drawn rightly") {
  z::xoshiro256pp_x8 engine{2016};
  const auto between = [&](double a, double b) {
    return z::uniform_real_distribution{a, b}(engine);
  };
  std::vector<double> values(100'000);
  for (int trial = 0; trial < 150; ++trial) {
    const double unit = trial % 2 == 0 ? 1 : std::pow(10, between(-100, 100));
    const double shift = trial % 3 == 0 ? between(-100, 100) : 0;
    std::vector<component> parts(z::uniform_int_distribution<std::size_t>{1, 5}(engine));
    double total = 0;
    for (component& part : parts) {
      part = {z::uniform_int_distribution{0, 4}(engine), std::exp(between(-3, 0)),
              unit * (shift + between(-20, 20)), unit * std::exp(between(-2, 2))};
      total += part.weight;
    }
    const auto sum = [&](auto of, double x) {
      double found = 0;
      for (const component& part : parts) {
        found += (part.*of)(x);
      }
      return found;
    };
    CAPTURE(trial);
    z::fill(values, engine,
            z::sampler{z::density{[&](double x) { return sum(&component::pdf, x); }, {-inf, inf}}});
    uniformity fit{100};
    for (const double x : values) {
      fit.add(sum(&component::cdf, x) / total);
    }
    fit.check();
  }
}

TEST_CASE("a sampler owns its function, and copies share the tables") {
  int calls = 0;
  auto original = std::make_unique<z::sampler<z::density>>(
      z::density{[&calls, rate = std::make_unique<double>(2)](double x) {
                   return ++calls, std::exp(-*rate * x);
                 },
                 {0, inf}});
  calls = 0;
  const z::sampler copy = *original;
  original.reset();
  CHECK(calls == 0);
  std::vector<double> values(100'000);
  z::parallel_fill(values, 1, copy, {1, 0});
  CHECK(calls > 0);
  CHECK(copy.min() == 0);
  CHECK(copy.distribution().points().size() == 2);
}

TEMPLATE_TEST_CASE("the function's exception reaches the caller, and no word repeats", "",
                   z::sfmt19937, z::xoshiro256pp_x8) {
  bool failing = true;
  const z::density law{[&](double x) { return failing ? throw std::range_error{"mine"} : x; },
                       {0, 1}};
  CHECK_THROWS_AS(z::sampler{law}, std::range_error);
  failing = false;
  const z::sampler draw{law};
  failing = true;
  TestType engine{1};
  std::vector<double> values(1'000'000);
  CHECK_THROWS_AS(z::fill(values, engine, draw), std::range_error);
  const std::uint64_t next = engine();
  TestType fresh{1};
  std::size_t place = 0;
  while (place < values.size() && fresh() != next) {
    ++place;
  }
  CHECK(fresh == engine);
  CHECK(values.at(place) == 0);
}
