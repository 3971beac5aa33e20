// The library's own functions, and the hats of its rejection methods, against 128-bit floats.
#include <algorithm>
#include <cmath>
#include <functional>
#include <ziggurat/distributions/binomial.hpp>
#include <ziggurat/distributions/poisson.hpp>
#include <ziggurat/ziggurat.hpp>

#include "../../tools/tables/quad.hpp"
#include "support/catch.hpp"

namespace detail = ziggurat::detail;
using detail::real;
using tables::quad;

namespace {

/// The greatest error in ulps, at points that `place` makes from uniforms.
double worst_error(real (*ours)(real), quad (*exact)(quad),
                   const std::function<double(double)>& place) {
  ziggurat::sfmt19937 engine{1};
  double worst = 0;
  for (int i = 0; i < 50'000; ++i) {
    const double x = place(ziggurat::uniform(engine));
    const quad y = exact(x);
    const double ulp = std::ldexp(1., std::ilogb(static_cast<double>(y)) - 52);
    const auto error = static_cast<double>(tables::abs(value_of(ours(x)) - y) / ulp);
    worst = error <= worst ? worst : error;
  }
  return worst;
}

std::function<double(double)> from(double low, double high) {
  return [=](double u) { return low + u * (high - low); };
}

quad log_factorial(quad n) { return tables::lgamma(n + 1); }

/// The least slack of the hat over the law and of the law over the squeeze, and the greatest error
/// of a probability. Each count is tried at both ends of the stretch of u that gives it.
struct hat_report {
  double hat = HUGE_VAL;
  double squeeze = HUGE_VAL;
  double error = 0;

  template <class Method>
  void add(const Method& method, double deviation, const std::function<quad(quad)>& log_pmf) {
    const detail::transformed_hat& shape = method.hat();
    const double a = value_of(shape.a);
    const double b = value_of(shape.b);
    for (double offset = std::floor(-8 * deviation); offset < 9 * deviation;
         offset += std::ceil(deviation / 30)) {
      const quad k = static_cast<quad>(shape.base) + offset;
      if (k < 0 || k > static_cast<quad>(method.last())) {
        continue;
      }
      const auto probability = static_cast<double>(tables::exp(log_pmf(k)));
      const auto [exponent, spread] = method.pmf(static_cast<std::int64_t>(offset));
      const double found = std::exp(-value_of(exponent)) / std::sqrt(value_of(spread));
      error = std::max(error, std::abs(found / probability - 1));
      for (const double end : {offset, offset + 1}) {
        const double x = std::abs(end - value_of(shape.fraction) - Method::shift);
        const double sum = 2 * a + b / 2 + x;
        const double edge = 0.5 - x / (sum + std::sqrt(sum * sum - 2 * b * x));
        const double accepted =
            probability * (a / (edge * edge) + b) / value_of(method.hat_height());
        hat = std::min(hat, 1 / accepted);
        squeeze = edge < 0.07 ? squeeze : std::min(squeeze, accepted / value_of(shape.squeeze));
      }
    }
  }

  void check() const {
    CHECK(hat > 1);
    CHECK(squeeze > 1);
    CHECK(error < 1e-12);
  }
};

}  // namespace

TEST_CASE("exp is within 1.1 ulp, and 12 near overflow") {
  const auto exp = [](real x) { return detail::exp(x); };
  CHECK(worst_error(exp, tables::exp, from(-1, 1)) < 1.1);
  CHECK(worst_error(exp, tables::exp, from(-700, 700)) < 1.1);
  CHECK(worst_error(exp, tables::exp, from(700, 709)) < 12);
  CHECK(std::abs(value_of(detail::exp(real{-1000}, 1e300)) / 5.075958897549457e-135 - 1) < 1e-15);
  CHECK(detail::exp(real{-HUGE_VAL}, 1e300) == 0);
  CHECK(detail::exp(real{1e300}, 1e-300) == HUGE_VAL);
}

TEST_CASE("log is within 3 ulp, log1p within 4, and log1pmx within 16") {
  const auto log = [](real x) { return detail::log(x); };
  const auto log1p = [](real x) { return detail::log1p(x); };
  const auto log1pmx = [](real x) { return detail::log1pmx(x); };
  const auto less_x = [](quad x) { return tables::log1p(x) - x; };
  CHECK(worst_error(log, tables::log, from(0.5, 2)) < 3);
  CHECK(worst_error(log, tables::log, [](double u) { return std::exp(1400 * u - 700); }) < 3);
  for (const auto& place : {from(-1, 3), from(-1e-3, 1e-3), from(-1e-12, 1e-12), from(3, 1e30)}) {
    CHECK(worst_error(log1p, tables::log1p, place) < 4);
    CHECK(worst_error(log1pmx, less_x, place) < 16);
  }
}

TEST_CASE("the tables of exp and log hold the nearest doubles") {
  int wrong = 0;
  for (int j = 0; j < 256; ++j) {
    wrong += detail::powers_of_two[j] !=
             static_cast<double>(tables::exp(tables::log(quad{2}) * j / 256));
  }
  for (int j = 0; j < 128; ++j) {
    const double c = j < 75 ? (181 + j) / 256. : (53 + j) / 128.;
    wrong += detail::log_reciprocals[j] != 1 / c;
    wrong += detail::log_values[j] != static_cast<double>(tables::log(quad{c}));
  }
  CHECK(wrong == 0);
}

TEST_CASE("Stirling's error is within 2^-53") {
  quad worst = 0;
  for (int i = 1; i < 3000; ++i) {
    const quad n = i;
    const quad exact = log_factorial(n) - (n + 0.5) * tables::log(n) + n -
                       tables::log(2 * tables::acos(quad{-1})) / 2;
    worst = std::max(worst, tables::abs(value_of(detail::stirling_error(i)) - exact));
  }
  CHECK(static_cast<double>(worst) < 0x1p-53);
}

TEST_CASE("the Poisson's hat is above its law, and its squeeze below") {
  hat_report report;
  for (double mean = detail::search_limit; mean < 1e19; mean *= mean < 100   ? 1.002
                                                                : mean < 1e4 ? 1.03
                                                                             : 3) {
    report.add(detail::poisson_method{mean}, std::sqrt(mean),
               [mean](quad k) { return k * tables::log(quad{mean}) - mean - log_factorial(k); });
  }
  report.check();
}

TEST_CASE("the binomial's hat is above its law, and its squeeze below") {
  hat_report report;
  for (const double wanted : {0.5, 0.4, 0.2, 0.05, 1e-3, 1e-9}) {
    for (double mean = detail::search_limit + 1e-9; mean < wanted * 1e19; mean *= mean < 60 ? 1.02
                                                                                  : mean < 1e3
                                                                                      ? 1.3
                                                                                      : 100) {
      const double n = std::ceil(mean / wanted);
      const double p = mean / n;
      report.add(detail::binomial_method{static_cast<std::uint64_t>(n), p},
                 std::sqrt(mean * (1 - p)), [=](quad k) {
                   return log_factorial(n) - log_factorial(k) - log_factorial(n - k) +
                          k * tables::log(quad{p}) + (n - k) * tables::log1p(-quad{p});
                 });
    }
  }
  report.check();
}
