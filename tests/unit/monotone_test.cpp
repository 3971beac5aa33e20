// The arithmetic of the piecewise monotone laws (see law/monotone_form.hpp), against 128-bit
// floats. A sample could not show errors this small.
#include <quadmath.h>

#include <array>
#include <cmath>
#include <cstdint>
#include <ziggurat/random.hpp>

#include "support/catch.hpp"

namespace z = ziggurat;
namespace detail = z::detail;

namespace {

using quad = __float128;
using big = std::uint64_t;

double plain(detail::real x) { return static_cast<double>(x); }

big of_any_size(z::xoshiro256pp_x8& engine, int most_bits) {
  const big word = engine();
  return word >> (64 - static_cast<big>(most_bits) + engine() % static_cast<big>(most_bits));
}

/// The greatest error of `fall` against `log_pmf`, over steps of every length on both flanks.
template <class Law, class LogPdf>
double worst_fall(const Law& law, LogPdf log_pmf, z::xoshiro256pp_x8& engine) {
  const auto form = detail::access::form(law);
  const detail::count_outline outline = form.outline;
  double worst = 0;
  for (const bool down : {false, true}) {
    const big room = down ? outline.peak - outline.first : outline.last - outline.peak;
    const big skipped = engine() % 2 == 0 ? 0 : std::min(room, of_any_size(engine, 64));
    const big from = down ? outline.peak - skipped : outline.peak + skipped;
    for (big step = 1; step != 0 && step <= room - skipped; step *= 4) {
      const big to = down ? from - step : from + step;
      const auto exact = static_cast<double>(log_pmf(quad(from)) - log_pmf(quad(to)));
      if (exact > 50) {
        break;
      }
      const double found = plain(form.fall({from, detail::double_double::from_count(to)}));
      worst = std::max(worst, std::isnan(found) ? 1 : std::abs(found - exact));
    }
  }
  return worst;
}

quad hypergeometric_log_pmf(quad good, quad bad, quad draws, quad k) {
  return -(lgammaq(k + 1) + lgammaq(good - k + 1) + lgammaq(draws - k + 1) +
           lgammaq(bad - draws + k + 1));
}

}  // namespace

TEST_CASE("the falls of the laws of counts are right to 1e-8, at counts of any size") {
  z::xoshiro256pp_x8 engine{22};
  const auto size = [&](double low, double high) {
    return low * std::pow(high / low, z::uniform(engine));
  };
  for (int i = 0; i < 1500; ++i) {
    const big good = of_any_size(engine, 63);
    const big bad = of_any_size(engine, 63);
    const big draws = std::min(good + bad, of_any_size(engine, 64));
    const double a = size(1e-3, 1e18);
    const double b = size(1e-3, 1e18);
    CAPTURE(good, bad, draws, a, b);
    CHECK(worst_fall(
              z::hypergeometric_distribution{good, bad, draws},
              [&](quad k) { return hypergeometric_log_pmf(good, bad, draws, k); }, engine) < 1e-8);
    CHECK(worst_fall(
              z::gamma_poisson_distribution<big>{a, b},
              [&](quad k) { return lgammaq(b + k) - lgammaq(k + 1) - k * log1pq(quad{b} / a); },
              engine) < 1e-8);
    CHECK(worst_fall(
              z::beta_binomial_distribution{good, a, b},
              [&](quad k) {
                return lgammaq(a + k) - lgammaq(k + 1) + lgammaq(good - k + b) -
                       lgammaq(good - k + 1);
              },
              engine) < 1e-8);
  }
}

TEST_CASE("the hypergeometric's hat covers its law, and its parabola keeps within its bound") {
  z::xoshiro256pp_x8 engine{22};
  double tightest = 0;
  for (int i = 0; i < 600;) {
    const int bits = i % 2 == 0 ? 12 : 62;
    const big good = of_any_size(engine, bits);
    const big bad = good + of_any_size(engine, bits);
    const big draws = std::min((good + bad) / 2, of_any_size(engine, bits));
    const detail::hypergeometric_method method{good, bad, draws};
    if (method.width() == 0) {  // It searches.
      continue;
    }
    ++i;
    const big mode = detail::hypergeometric_mode(good, bad, draws);
    const auto parabola = detail::fourfold_table{good, bad, draws, mode}.near_parabola();
    const quad top = hypergeometric_log_pmf(good, bad, draws, mode);
    bool good_so_far = true;
    for (int place = -24; place <= 24; ++place) {
      const double j = std::round(place * std::max(1., plain(method.width()) / 12));
      if (quad(mode) + j >= 0 && quad(mode) + j <= std::min(good, draws)) {
        const auto fall =
            static_cast<double>(top - hypergeometric_log_pmf(good, bad, draws, quad(mode) + j));
        const double from_centre = std::abs(j + 0.5 - plain(method.centre())) + 0.5;
        const double used = from_centre * std::exp(-fall / 2) / (plain(method.width()) / 2);
        const double error = std::abs(fall - j * plain(parabola.linear + j * parabola.square));
        const double reach = std::abs(j) + 0.5;
        tightest = std::max(tightest, used);
        good_so_far =
            good_so_far && fall > -1e-12 && !parabola.surely_passes(j, fall) && used <= 1 + 1e-12 &&
            (reach >= parabola.reach || error <= std::pow(reach, 3) * parabola.cubic + 1e-12);
      }
    }
    CAPTURE(good, bad, draws);
    CHECK(good_so_far);
  }
  CHECK(tightest > 0.99);
}

TEST_CASE("the noncentral laws' falls are those of their series") {
  for (const auto& [m, n, lambda] : std::initializer_list<std::array<double, 3>>{
           {3, 7, 4}, {1e-6, 0.5, 9}, {0.3, 1e9, 0}, {40, 2, 1900}, {0.3, 1e7, 5000}}) {
    const auto form = detail::access::form(z::noncentral_f_distribution{m, n, lambda});
    const auto log_pmf = [a = quad{m} / 2, b = quad{n} / 2, mu = quad{lambda} / 2](quad x) {
      const quad t = a * x / (a * x + b);
      quad sum = 0;
      for (quad j = 0, term = 1; j < 10'000; j += 1) {
        sum += term;
        term *= mu * t * (a + b + j) / ((j + 1) * (a + j));
      }
      return a * logq(t) - b * log1pq(a * x / b) + logq(sum);
    };
    const double peak = plain(form.peak);
    for (const double d : {-30., -2., -0.05, -1e-3, 1e-3, 0.05, 0.5, 1.1}) {
      const auto exact = static_cast<double>(log_pmf(peak) - log_pmf(peak * expq(d)));
      CAPTURE(m, n, lambda, d, exact);
      CHECK(exact > 0);
      CHECK(std::abs(plain(form.fall(peak, d)) - exact) < 1e-12 * (1 + exact));
    }
  }
}

TEST_CASE("an angle of any size is brought onto one turn within 2 ulp, and its sine is as near") {
  z::xoshiro256pp_x8 engine{22};
  double worst = 0;
  const auto compare = [&](double found, quad exact) {
    worst = std::max(worst, static_cast<double>(fabsq((found - exact) / exact)));
  };
  for (int i = 0; i < 20'000; ++i) {
    // The first is the double that lies nearest a multiple of pi / 2 (Kahan and McDonald), times 4.
    const double x = i == 0 ? 6381956970095103. * 0x1p799
                            : std::ldexp(z::uniform(engine) - 0.5, i % 2 == 0 ? 5 : i % 1024);
    const double angle = plain(detail::on_one_turn(x));
    compare(angle, atan2q(sinq(x), cosq(x)));
    compare(plain(detail::sine(angle * 2)), sinq(angle * 2));
  }
  CHECK(worst < 0x1p-51);
}
