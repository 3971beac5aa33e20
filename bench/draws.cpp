// One draw at a time, with parameters that change, and every library on `xoshiro256pp`. Like
// laws.cpp, this file is built once for each library and compiler. A case is draw/<row>/<free or
// chained>/<who>.
#include <algorithm>
#include <cmath>
#include <random>
#include <string>
#include <vector>
#include <ziggurat/draw.hpp>
#include <ziggurat/engines/philox.hpp>

#ifdef FOR_BOOST
#include <boost/random.hpp>
#endif
#if defined(FOR_OTHERS) && defined(WITH_ABSEIL)
#include <absl/random/distributions.h>
#endif
#if defined(FOR_OTHERS) && defined(WITH_GSL)
#define HAVE_INLINE  // As GSL's manual advises.
#include <gsl/gsl_randist.h>
#endif

#include "by_hand.hpp"
#include "each_rows.hpp"

namespace {

namespace space = SPACE;
using engine = ziggurat::xoshiro256pp;
using bench::law_size;

/// So many parameters that the processor cannot learn the branches that they lead to.
constexpr std::size_t blocks = 8;

template <class Value = double>
std::vector<Value> column(double low, double high, std::uint64_t seed = 1) {
  std::vector<Value> values;
  for (std::size_t block = 0; block < blocks; ++block) {
    const auto part = bench::spread<Value>(low, high, seed + 10 * block);
    values.insert(values.end(), part.begin(), part.end());
  }
  return values;
}

/// If Chained, the place of each draw's parameters depends on the value before, as far as the
/// processor can tell.
template <bool Chained, class Draw, class... Parameters>
[[gnu::noinline]] void draw_block(double* out, engine& kept, Draw draw,
                                  const Parameters*... columns) {
  engine rng = kept;
  const std::size_t zero = ziggurat::detail::opaque(std::size_t{0});
  for (std::size_t i = 0, delay = 0; i < law_size; ++i) {
    const auto x = draw(rng, columns[i + delay]...);
    out[i] = static_cast<double>(x);
    if constexpr (Chained && std::is_integral_v<decltype(x)>) {
      delay = static_cast<std::size_t>(x) & zero;
    } else if constexpr (Chained) {
      delay = ziggurat::detail::bit_cast<std::uint64_t>(x) & zero;
    }
  }
  kept = rng;
}

/// The parameters of one row of the benchmark, to which each library adds its way to draw.
template <class... Columns>
auto row(const std::string& name, const Columns&... columns) {
  return [=](const std::string& who, auto draw) {
    const auto add = [&](auto chained) {
      bench::add_plain(("draw/" + name + (chained ? "/chained/" : "/free/") + who).c_str(),
                       [=, rng = engine{1}, turn = std::size_t{0}](double* out) mutable {
                         ++turn;
                         draw_block<chained>(out, rng, draw,
                                             columns.data() + turn % blocks * law_size...);
                       });
    };
    add(std::false_type{});
    add(std::true_type{});
  };
}

#if defined(FOR_OTHERS) && defined(WITH_GSL)
/// Our engine as one of GSL's.
const gsl_rng* gsl(engine& rng) {
  static const gsl_rng_type type{
      "xoshiro256pp",
      UINT32_MAX,
      0,
      sizeof(engine),
      nullptr,
      [](void* own) -> unsigned long { return (*static_cast<engine*>(own))() >> 32; },
      [](void* own) { return by_hand::uniform(*static_cast<engine*>(own)); }};
  static gsl_rng wrapper{&type, nullptr};
  wrapper.state = &rng;
  return &wrapper;
}
#endif

// Each macro adds one library's way to the row `add`, if this build is that library's. In the
// expression, a and b are the parameters.
// NOLINTBEGIN(bugprone-macro-parentheses,misc-unused-parameters)
#define ADD(who, ...) \
  add(who,            \
      [](engine& rng, [[maybe_unused]] auto a, [[maybe_unused]] auto b) { return __VA_ARGS__; })
#ifdef FOR_US
#define OURS(...) ADD(WHO " draw", ziggurat::draw::__VA_ARGS__)
#else
#define OURS(...)
#endif
#ifdef FOR_OTHERS
#define STANDARD(...)
#define BY_HAND(...) ADD("by hand", __VA_ARGS__)
#else
#define STANDARD(...) ADD(WHO, space::__VA_ARGS__(rng))
#define BY_HAND(...)
#endif
#if defined(FOR_BOOST) || defined(FOR_US)
#define BOOST(...) STANDARD(__VA_ARGS__)
#else
#define BOOST(...)
#endif
#if defined(FOR_OTHERS) && defined(WITH_ABSEIL)
#define ABSEIL(...) ADD("Abseil", absl::__VA_ARGS__)
#else
#define ABSEIL(...)
#endif
#if defined(FOR_OTHERS) && defined(WITH_GSL)
#define GSL(law, ...) ADD("GSL", gsl_ran_##law(gsl(rng), __VA_ARGS__))
#else
#define GSL(...)
#endif
// NOLINTEND(bugprone-macro-parentheses,misc-unused-parameters)

void add_poisson(const std::string& name, double low, double high) {
  const auto add = row("poisson, " + name, column(low, high), column(1, 1));
  OURS(poisson(rng, a));
  STANDARD(poisson_distribution<>(a));
  ABSEIL(Poisson<int>(rng, a));
  GSL(poisson, a);
  if (high <= 10) {
    BY_HAND(by_hand::poisson(rng, a));
  }
}

void add_binomial(const std::string& name, double fewest, double most, double low, double high) {
  const auto add = row("binomial, " + name, column<int>(fewest, most + 1), column(low, high, 2));
  OURS(binomial(rng, a, b));
  STANDARD(binomial_distribution<>(a, b));
  GSL(binomial, b, static_cast<unsigned>(a));
  if (most <= 200) {
    BY_HAND(by_hand::binomial(rng, a, b));
  }
}

void add_counts() {
  add_poisson("1e-4 to 0.05", 1e-4, 0.05);
  add_poisson("0.01 to 1", 0.01, 1);
  add_poisson("1 to 10", 1, 10);
  add_poisson("16 to 100", 16, 100);
  add_poisson("100 to 1e4", 100, 1e4);
  add_poisson("1e4 to 1e6", 1e4, 1e6);
  add_poisson("0.01 to 1e4", 0.01, 1e4);
  add_binomial("n 1 to 30, p 0.05 to 0.5", 1, 30, 0.05, 0.5);
  add_binomial("n 10 to 1000, p 1e-4 to 0.01", 10, 1000, 1e-4, 0.01);
  add_binomial("n 5 to 200, p 0.01 to 0.08", 5, 200, 0.01, 0.08);
  add_binomial("n 100 to 1e4, p 0.1 to 0.9", 100, 1e4, 0.1, 0.9);
  add_binomial("n 1 to 1e6, p 1e-5 to 0.5", 1, 1e6, 1e-5, 0.5);
}

void add_other_counts() {
  {
    const auto add = row("bernoulli", column(0.01, 1), column(1, 1));
    OURS(bernoulli(rng, a));
#ifdef FOR_BOOST
    STANDARD(bernoulli_distribution<>(a));
#else
    STANDARD(bernoulli_distribution(a));
#endif
    ABSEIL(Bernoulli(rng, a));
    BY_HAND(by_hand::uniform(rng) < a);
  }
  {
    const auto add = row("uniform_int", column<int>(1, 10), column<int>(10, 1e6, 2));
    OURS(uniform_int(rng, a, b));
    STANDARD(uniform_int_distribution<>(a, b));
    ABSEIL(Uniform(absl::IntervalClosed, rng, a, b));
    BY_HAND(a + static_cast<int>(by_hand::uniform(rng) * (b - a + 1)));
  }
  {
    const auto add = row("geometric", column(0.001, 0.9), column(1, 1));
    OURS(geometric(rng, a));
    STANDARD(geometric_distribution<>(a));
    GSL(geometric, a);
  }
  {
    const auto add = row("negative_binomial", column<int>(1, 100), column(0.1, 0.9, 2));
    OURS(negative_binomial(rng, a, b));
    STANDARD(negative_binomial_distribution<>(a, b));
    GSL(negative_binomial, b, a);
  }
  {
    const auto add = row("hypergeometric", column<int>(100, 1000), column<int>(5, 200, 2));
    OURS(hypergeometric(rng, a, 300, b));
    GSL(hypergeometric, static_cast<unsigned>(a), 300, static_cast<unsigned>(b));
  }
  {
    const auto add = row("logarithmic", column(0.1, 0.99), column(1, 1));
    OURS(logarithmic(rng, a));
    GSL(logarithmic, a);
  }
  {
    const auto add = row("zipf", column(1.1, 3), column<int>(100, 1e6, 2));
    OURS(zipf(rng, a, b));
    ABSEIL(Zipf<int>(rng, b - 1, a));
  }
}

/// Every parameter is from 1 to 10.
void add_reals() {
  const auto reals = [](const char* name) { return row(name, column(1, 10), column(1, 10, 2)); };
  {
    const auto add = reals("normal");
    OURS(normal(rng, a, b));
    STANDARD(normal_distribution<>(a, b));
    ABSEIL(Gaussian(rng, a, b));
    GSL(gaussian_ziggurat, b);
  }
  {
    const auto add = reals("exponential");
    OURS(exponential(rng, a));
    STANDARD(exponential_distribution<>(a));
    ABSEIL(Exponential(rng, a));
  }
  {
    const auto add = reals("uniform");
    OURS(uniform(rng));
    BY_HAND(by_hand::uniform(rng));
  }
  {
    const auto add = reals("uniform_real");
    OURS(uniform_real(rng, -a, b));
    STANDARD(uniform_real_distribution<>(-a, b));
    BY_HAND(by_hand::uniform(rng) * (a + b) - a);
  }
  {
    const auto add = row("gamma, shape 1 to 100", column(1, 100), column(1, 10, 2));
    OURS(gamma(rng, a, b));
    STANDARD(gamma_distribution<>(a, b));
    GSL(gamma, a, b);
  }
  {
    const auto add = row("gamma, shape 0.1 to 1", column(0.1, 1), column(1, 10, 2));
    OURS(gamma(rng, a, b));
    STANDARD(gamma_distribution<>(a, b));
    GSL(gamma, a, b);
  }
  {
    const auto add = row("beta, shapes 1 to 20", column(1, 20), column(1, 20, 2));
    OURS(beta(rng, a, b));
    BOOST(beta_distribution<>(a, b));
    ABSEIL(Beta(rng, a, b));
    GSL(beta, a, b);
  }
  {
    const auto add = row("truncated_normal, one side", column(0.1, 5), column(1, 1));
    OURS(truncated_normal(rng, a - 2, 1, 0));
#ifdef FOR_BOOST
    ADD("by hand, on " WHO,
        by_hand::positive_normal<space::normal_distribution<>, space::exponential_distribution<>>(
            rng, a - 2));
#endif
  }
}

/// The remaining laws that a peer has, each with every parameter from 1 to 10.
void add_further_reals() {
#define LAW(kind, name, ...)                                      \
  {                                                               \
    const auto add = row(#name, column(1, 10), column(1, 10, 2)); \
    OURS(name(rng, __VA_ARGS__));                                 \
    kind(name##_distribution<>(__VA_ARGS__));                     \
  }
  LAW(STANDARD, lognormal, a, b)
  LAW(STANDARD, weibull, a, b)
  LAW(STANDARD, extreme_value, a, b)
  LAW(STANDARD, cauchy, a, b)
  LAW(STANDARD, chi_squared, a)
  LAW(STANDARD, fisher_f, a, b)
  LAW(STANDARD, student_t, a)
  LAW(BOOST, laplace, a, b)
#undef LAW
  const auto reals = [](const char* name) { return row(name, column(1, 10), column(1, 10, 2)); };
  {
    const auto add = reals("logistic");
    OURS(logistic(rng, 0, a));
    GSL(logistic, a);
  }
  {
    const auto add = reals("pareto");
    OURS(pareto(rng, a, b));
    GSL(pareto, a, b);
  }
  {
    const auto add = reals("rayleigh");
    OURS(rayleigh(rng, a));
    GSL(rayleigh, a);
  }
  {
    const auto add = reals("triangular");
    OURS(triangular(rng, 0, a, a + b));
#ifdef FOR_BOOST
    STANDARD(triangle_distribution<>(0, a, a + b));
#endif
  }
  {
    const auto add = reals("noncentral_chi_squared");
    OURS(noncentral_chi_squared(rng, a, b));
#ifdef FOR_BOOST
    STANDARD(non_central_chi_squared_distribution<>(a, b));
#endif
  }
}

template <std::size_t Length>
void add_weights() {
  struct weights {
    const double* first;
    [[nodiscard]] const double* begin() const { return first; }
    [[nodiscard]] const double* end() const { return first + Length; }
  };
  static const std::vector<double> all = column(0.01, 1);
  const auto add =
      row("categorical of " + std::to_string(Length), column<int>(1, 2000), column(1, 1));
  OURS(categorical(rng, weights{all.data() + a}));
  BY_HAND(by_hand::categorical(rng, all.data() + a, Length));
}

[[maybe_unused]] const bool added = [] {
  add_counts();
  add_other_counts();
  add_reals();
  add_further_reals();
  add_weights<8>();
  add_weights<32>();
  add_weights<100>();
  add_weights<1000>();
#ifdef FOR_US
  const auto add = row("a new stream's first word", column<int>(1, 1e9), column<int>(1, 1e9, 2));
  add(WHO " draw", [](engine& /*rng*/, int a, int b) { return static_cast<int>(engine{a, b}()); });
  add("philox4x64, " WHO, [](engine& /*rng*/, int a, int b) {
    return static_cast<int>(ziggurat::philox4x64{a, b}());
  });
#endif
  return true;
}();

}  // namespace
