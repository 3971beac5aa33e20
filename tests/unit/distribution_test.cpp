#include <cfloat>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <ziggurat/ziggurat.hpp>

#include "support/catch.hpp"

using ziggurat::exponential_distribution;
using ziggurat::normal_distribution;
using ziggurat::sfmt19937;
using ziggurat::uniform_distribution;

namespace {

template <class Distribution, class... Parameters>
std::string refusal(Parameters... parameters) {
  try {
    static_cast<void>(Distribution(parameters...));
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "accepted";
}

template <class Distribution>
void check_requirements(const Distribution& given) {
  using param_type = typename Distribution::param_type;
  STATIC_REQUIRE(std::is_same_v<typename param_type::distribution_type, Distribution>);
  STATIC_REQUIRE(std::is_trivially_copyable_v<Distribution>);
  STATIC_REQUIRE(!std::is_convertible_v<param_type, Distribution>);

  Distribution other;
  CHECK(other.param() == param_type{});
  sfmt19937 a;
  sfmt19937 b;
  STATIC_REQUIRE(std::is_same_v<decltype(given(a)), typename Distribution::result_type>);
  const auto value = given(a);
  CHECK(other(b, given.param()) == value);
  CHECK(given.min() <= value);
  CHECK(value <= given.max());
  CHECK(other == Distribution{});

  other.param(given.param());
  other.reset();
  CHECK(other == given);
  CHECK(!(other != given));
  CHECK(!(other.param() != given.param()));
  CHECK(Distribution{given.param()} == given);
}

}  // namespace

TEMPLATE_TEST_CASE("a distribution meets the standard's requirements", "", double, float) {
  using Real = TestType;
  check_requirements(normal_distribution<Real>{3, 2});
  check_requirements(normal_distribution<Real, 256>{3});
  check_requirements(exponential_distribution<Real>{4});
  check_requirements(uniform_distribution<Real>{});

  const normal_distribution<Real> normal{3, 2};
  CHECK(normal.mean() == 3);
  CHECK(normal.stddev() == 2);
  CHECK(normal.param().stddev() == 2);
  CHECK(normal_distribution<Real>{} == normal_distribution<Real>{0, 1});
  CHECK(normal_distribution<Real>{3} == normal_distribution<Real>{3, 1});
  CHECK(normal != normal_distribution<Real>{3, 1});
  CHECK(normal != normal_distribution<Real>{2, 2});
  CHECK(exponential_distribution<Real>{}.lambda() == 1);
  CHECK(exponential_distribution<Real>{4}.lambda() == 4);
  CHECK(exponential_distribution<Real>{4} != exponential_distribution<Real>{});
  STATIC_REQUIRE(sizeof normal == 2 * sizeof(Real));
  STATIC_REQUIRE(sizeof(exponential_distribution<Real>) <= 2 * sizeof(double));  // With 1 / rate.
}

TEST_CASE("template arguments are deduced as in std") {
  STATIC_REQUIRE(std::is_same_v<decltype(normal_distribution{}), normal_distribution<double>>);
  STATIC_REQUIRE(
      std::is_same_v<decltype(normal_distribution{1.F, 2.F}), normal_distribution<float>>);
  STATIC_REQUIRE(std::is_same_v<decltype(normal_distribution{1.0}), normal_distribution<double>>);
  STATIC_REQUIRE(
      std::is_same_v<decltype(exponential_distribution{1.F}), exponential_distribution<float>>);
  STATIC_REQUIRE(std::is_same_v<decltype(uniform_distribution{}), uniform_distribution<double>>);
  using small = normal_distribution<float, 256>;
  STATIC_REQUIRE(std::is_same_v<decltype(normal_distribution{small{}.param()}), small>);
}

TEST_CASE(
    "parameters shift and scale the standard variate, and a float is the double rounded once") {
  sfmt19937 engine{8};
  int wrong = 0;
  for (int i = 0; i < 20'000; ++i) {
    const auto peek = [&](auto distribution) {
      sfmt19937 copy = engine;
      return distribution(copy);
    };
    const double z = peek([](sfmt19937& e) { return ziggurat::normal(e); });
    const double t = peek([](sfmt19937& e) { return ziggurat::exponential(e); });
    const double u = peek([](sfmt19937& e) { return ziggurat::uniform(e); });
    const volatile double spread = 3 * z;  // Rounded on its own, as the library promises.
    wrong += peek(normal_distribution{170.0, 3.0}) != 170 + spread;
    wrong += peek(normal_distribution{170.F, 3.F}) != static_cast<float>(170 + spread);
    wrong += peek(exponential_distribution{2.5}) != t * 0.4;
    wrong += peek(exponential_distribution{2.5F}) != static_cast<float>(t * 0.4);
    wrong += peek(uniform_distribution{}) != u;
    wrong += peek([](sfmt19937& e) { return ziggurat::normal<float>(e); }) != static_cast<float>(z);
    wrong +=
        peek([](sfmt19937& e) { return ziggurat::exponential<float>(e); }) != static_cast<float>(t);
    wrong +=
        peek([](sfmt19937& e) { return ziggurat::uniform<float>(e); }) != static_cast<float>(u);
    engine();
  }
  CHECK(wrong == 0);
}

TEMPLATE_TEST_CASE("bad parameters are refused", "", double, float) {
  using Real = TestType;
  using limits = std::numeric_limits<Real>;
  using normal = normal_distribution<Real>;
  using exponential = exponential_distribution<Real>;
  for (const Real bad : {limits::infinity(), -limits::infinity(), limits::quiet_NaN()}) {
    CHECK_THROWS_AS(normal(bad, 1), std::invalid_argument);
    CHECK_THROWS_AS(normal(0, bad), std::invalid_argument);
    CHECK_THROWS_AS(typename normal::param_type(0, bad), std::invalid_argument);
    CHECK_THROWS_AS(exponential(bad), std::invalid_argument);
  }
  CHECK_THROWS_AS(normal(0, -limits::denorm_min()), std::invalid_argument);
  CHECK_NOTHROW(normal(limits::lowest(), limits::max()));

  const Real edge = std::ldexp(Real{1}, -limits::max_exponent);
  for (const Real rate : {Real{-1}, Real{-0.0}, Real{0}, limits::denorm_min(), edge,
                          std::nextafter(edge, Real{1}), limits::min(), limits::max()}) {
    CAPTURE(rate);
    const bool is_good = rate > 0 && std::isfinite(1 / rate);
    CHECK((refusal<exponential>(rate) == "accepted") == is_good);
  }
}

TEST_CASE("a refusal names the parameter and its value") {
  CHECK(refusal<normal_distribution<>>(HUGE_VAL) == "ziggurat: mean must be finite, but is inf");
  CHECK(refusal<normal_distribution<>>(0, -1.5) ==
        "ziggurat: stddev must be finite and not negative, but is -1.5");
  CHECK(refusal<exponential_distribution<>>(0) ==
        "ziggurat: the rate lambda must be positive and finite, as must its reciprocal, but is 0");
}

TEST_CASE("a deviation of 0 gives the mean") {
  sfmt19937 engine;
  CHECK(normal_distribution{7.5, 0.0}(engine) == 7.5);
  CHECK(normal_distribution{7.5, -0.0}(engine) == 7.5);
  CHECK(normal_distribution{7.5, 0.0} == normal_distribution{7.5, -0.0});
}
