// Each method's acceptance test and each end of its support, with scripted words on either side of
// the edge that 128-bit floats give. A statistical test would miss a small fault in any of them.
#include <cmath>
#include <cstdint>
#include <functional>
#include <ziggurat/random.hpp>

#include "support/catch.hpp"
#include "support/count_steps.hpp"
#include "support/cover.hpp"
#include "support/engines.hpp"

namespace z = ziggurat;
namespace detail = z::detail;

namespace {

using word = std::uint64_t;

word word_for(quad u) { return static_cast<word>(u * 0x1p64); }

/// A word in the widest layer, and the standard variate that it gives.
struct aimed {
  word bits;
  quad value;
};

aimed aim_normal(double near) {
  const auto position =
      static_cast<std::int64_t>(near / detail::width_of<detail::normal_density<1024>>(0) * 0x1p52);
  stuck_engine engine{{}, static_cast<word>(position) << 11 >> 11};
  return {engine.word, z::normal(engine)};
}

aimed aim_exponential(quad near) {
  stuck_engine engine{
      {},
      static_cast<word>(near / detail::width_of<detail::exponential_density<1024>>(0) * 0x1p53)};
  return {engine.word, z::exponential(engine)};
}

/// Counts the trials, and those that do not go as they should. A trial is accepted if the law takes
/// no word beyond its script.
struct trials {
  int count = 0;
  int wrong = 0;
  scripted_engine engine;

  template <class Law>
  void accepts(const Law& law, const std::vector<word>& script, quad value, double tolerance = 0) {
    engine.play(script);
    const quad found = law(engine);
    wrong += engine.used() != script.size() ||
             tables::abs(found - value) > tolerance * tables::abs(value);
    ++count;
  }
  template <class Law>
  void rejects(const Law& law, const std::vector<word>& script) {
    engine.play(script);
    law(engine);
    wrong += engine.used() <= script.size();
    ++count;
  }
  void check(int least) const {
    CHECK(wrong == 0);
    CHECK(count > least);
  }
};

constexpr double hair = 1e-9;

quad log_factorial(quad n) { return tables::lgamma(n + 1); }

/// For each count from `first` to `last`, a point of the hat that leads to it, just under the law
/// and just over it. Past an end of the support, not even the lowest point may pass.
template <class Law, class Method>
void try_hat(trials& tried, const Law& law, const Method& method, std::int64_t first,
             std::int64_t last, const std::function<quad(quad)>& log_pmf) {
  const auto& hat = method.hat();
  const quad a = value_of(hat.a);
  const quad b = value_of(hat.b);
  const quad centre = hat.base + quad{value_of(hat.fraction)} + Method::shift;
  for (std::int64_t k = first; k <= last; ++k) {
    for (const double part : {1e-6, 0.5, 1 - 1e-6}) {
      const quad u = tables::bisect(-0.5, 0.5, [&](quad x) {
        return (2 * a / (0.5 - tables::abs(x)) + b) * x + centre < k + quad{part};
      });
      const word across = word_for(u + 0.5);
      if (k < 0 || static_cast<word>(k) > method.last()) {
        tried.rejects(law, {across, 0});
        continue;
      }
      const quad edge = 0.5 - tables::abs(u);
      const quad height =
          tables::exp(log_pmf(k)) * (a / (edge * edge) + b) / value_of(method.hat_height());
      if (height > 1e-15) {
        tried.accepts(law, {across, word_for(height * (1 - hair) - 0x1p-52)}, k);
        tried.rejects(law, {across, word_for(height * (1 + hair) + 0x1p-52)});
      }
    }
  }
}

}  // namespace

TEST_CASE("the gamma accepts just what Marsaglia and Tsang's test does") {
  trials tried;
  for (const double shape : {1.001, 1.5, 2.5, 30., 1e4}) {
    const z::gamma_distribution law{shape};
    const quad d = shape - quad{1} / 3;
    for (double near = -3.9; near < 4; near += 0.1) {
      const auto [bits, x] = aim_normal(near);
      const quad root = 1 + x / tables::sqrt(9 * d);
      const quad v = root * root * root;
      const quad edge = v > 0 ? 1 - tables::exp(x * x / 2 + d * (1 - v + tables::log(v))) : 1;
      if (edge < 1 - 2 * hair) {
        tried.accepts(law, {bits, word_for(edge * (1 + hair) + 0x1p-50)}, d * v, 1e-12);
      }
      if (edge > 0x1p-49) {
        tried.rejects(law, {bits, word_for(edge * (1 - hair) - 0x1p-50)});
      }
    }
  }
  tried.check(700);
}

TEST_CASE("PTRS and BTRS accept just what is under the law, out to both ends of its support") {
  trials tried;
  for (const double mean : {16., 17.3, 37.17, 1e3}) {
    const auto reach = static_cast<std::int64_t>(7 * std::sqrt(mean));
    const auto centre = static_cast<std::int64_t>(mean);
    try_hat(tried, z::poisson_distribution{mean}, detail::poisson_method{mean},
            std::max<std::int64_t>(centre - reach, -2), centre + reach,
            [=](quad k) { return k * tables::log(quad{mean}) - mean - log_factorial(k); });
  }
  for (const count_case own : {count_case{32, 0.5}, {41, 0.4}, {100, 0.17}, {500, 0.3}}) {
    const quad n = own.trials;
    try_hat(tried, z::binomial_distribution{own.trials, own.p},
            detail::binomial_method{own.trials, own.p}, -2,
            static_cast<std::int64_t>(own.trials) + 2, [=](quad k) {
              return log_factorial(n) - log_factorial(k) - log_factorial(n - k) +
                     k * tables::log(quad{own.p}) + (n - k) * tables::log1p(-quad{own.p});
            });
  }
  tried.check(4000);
}

TEST_CASE("the search from 0 steps where the law does") {
  trials tried;
  const auto try_steps = [&](const auto& law, const count_case& own) {
    for (const step& at : own.steps()) {
      if (at.below > 1e-12 && at.above > 1e-12) {
        tried.accepts(law, {word_for(at.below - 1e-14)}, at.count);
        tried.accepts(law, {word_for(at.below + 1e-14)}, at.count + 1);
      }
    }
  };
  for (const double mean : {1e-6, 0.7, 4., 15.999}) {
    try_steps(z::poisson_distribution{mean}, {0, mean});
  }
  for (const count_case own :
       {count_case{1, 0.5}, {10, 0.3}, {31, 0.5}, {63, 0.25}, {64, 0.2}, {1'000'000, 1e-5}}) {
    try_steps(z::binomial_distribution{own.trials, own.p}, own);
  }
  tried.check(490);
}

TEST_CASE(
    "the geometric steps where the law does, and its low bits are thinned by their probability") {
  trials tried;
  for (const double p : {0.9, 0.3, 1e-4}) {
    const quad rate = -tables::log1p(-quad{p});
    for (quad k = 1; k * rate < 9; k = 2 * k + 1) {
      tried.accepts(z::geometric_distribution{p}, {aim_exponential(k * rate * (1 - hair)).bits},
                    k - 1);
      tried.accepts(z::geometric_distribution{p}, {aim_exponential(k * rate * (1 + hair)).bits}, k);
    }
  }
  // The mean is just above 2^30, so the low part has 22 bits.
  const z::geometric_distribution<word> rare{0x1.fp-31};
  const quad rate = -tables::log1p(-quad{rare.p()});
  const word high = aim_exponential(5.5 * 0x1p22 * rate).bits;
  for (const word low : {word{1} << 16, (word{1} << 22) - 1}) {
    tried.accepts(rare, {high, low, aim_exponential(low * rate * (1 + hair)).bits},
                  static_cast<quad>(low) + 5 * 0x1p22);
    tried.rejects(rare, {high, low, aim_exponential(low * rate * (1 - hair)).bits});
  }
  tried.check(40);
}

TEST_CASE(
    "each proposal of the truncated normal is judged by the density, and kept between the ends") {
  trials tried;
  const z::truncated_normal_distribution<> wide{0, 1, -1, 2};
  for (const double end : {-1., 2.}) {
    const aimed inner = aim_normal(end * (1 - hair));
    tried.accepts(wide, {inner.bits}, inner.value);
    tried.rejects(wide, {aim_normal(end * (1 + hair)).bits});
  }
  for (const auto& [low, high] : {std::pair{-1., 1.2}, {2., 2.3}}) {
    const z::truncated_normal_distribution<> narrow{0, 1, low, high};
    for (const double u : {1e-4, 0.2, 0.7, 1 - 1e-12}) {
      const quad x = low + u * (quad{high} - low);
      const quad fall = (x * x - (low > 0 ? low * low : 0)) / 2;
      tried.accepts(narrow, {word_for(u), aim_exponential(fall * (1 + hair)).bits}, x, 1e-14);
      tried.rejects(narrow, {word_for(u), aim_exponential(fall * (1 - hair)).bits});
    }
  }
  const z::truncated_normal_distribution<> tail{0, 1, 1, 4};
  const quad rate = (1 + tables::sqrt(quad{5})) / 2;
  for (const double distance : {1e-9, 0.3, 2., 3 * (1 - hair)}) {
    const auto [bits, e] = aim_exponential(distance * rate);
    const quad x = 1 + e / rate;
    const quad fall = (x - rate) * (x - rate) / 2;
    tried.accepts(tail, {bits, aim_exponential(fall * (1 + hair)).bits}, x, 1e-14);
    tried.rejects(tail, {bits, aim_exponential(fall * (1 - hair)).bits});
  }
  tried.rejects(tail, {aim_exponential(3 * (1 + hair) * rate).bits, aim_exponential(9).bits});
  tried.check(28);
}

TEST_CASE("the normal's tail is judged by Marsaglia's test") {
  using density = detail::normal_density<1024>;
  const auto tail = [](scripted_engine& engine) { return density::tail(engine); };
  const quad start = detail::width_of<density>(0);
  trials tried;
  for (const double near : {0.01, 1., 9.}) {
    const auto [bits, e] = aim_exponential(near);
    const quad fall = e * e / (start * start) / 2;
    tried.accepts(tail, {bits, aim_exponential(fall * (1 + hair)).bits}, start + e / start, 1e-15);
    tried.rejects(tail, {bits, aim_exponential(fall * (1 - hair)).bits});
  }
  tried.check(5);
}

TEST_CASE("a power-law end has the mass and the shape of the density that it continues") {
  const auto check_end = [](double power, const std::vector<double>& points) {
    const auto tables =
        detail::builder<>::build({[=](double x) { return std::pow(x, -power); }, false, points});
    REQUIRE(tables.ends.size() == 1);
    const detail::power_end& end = tables.ends[0];
    // Beyond a tail's reach this is all the mass. Within a pole's, it is what stands above the
    // height at that reach.
    const quad log_reach = tables::log(quad{value_of(end.origin + end.reach)});
    const quad mass = tables::exp((1 - quad{power}) * log_reach - tables.offset) *
                      (end.pole ? power / (1 - quad{power}) : 1 / (power - quad{1}));
    const quad found = alias_probabilities(tables.aliases).back() * tables.slot_area *
                       static_cast<double>(detail::slot_count - tables.layer_count);
    CHECK(static_cast<double>(tables::abs(found / mass - 1)) < 1e-9);
    for (const double u : {0.5, 0.99}) {
      const quad x = value_of(end.draw(u, 1));
      CHECK(static_cast<double>(tables::abs(
                tables::exp((1 - quad{power}) * (tables::log(x) - log_reach)) / u - 1)) < 1e-9);
    }
  };
  check_end(0.99, {0, 1});
  check_end(1.01, {1, HUGE_VAL});
}
