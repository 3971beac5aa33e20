// The digests (see digests.hpp) of the samplers, of the laws of random.hpp, and of Philox.
#pragma once

#include <algorithm>
#include <complex>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <type_traits>
#include <vector>
#include <ziggurat/random.hpp>

#include "../../tools/quality/every_law.hpp"
#include "../support/edge_words.hpp"
#include "../support/plain_densities.hpp"
#include "digest.hpp"

namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

/// By fill, then by single calls, then the engine's next word.
template <class Engine = ziggurat::xoshiro256pp_x8, class Law>
ZIGGURAT_NOINLINE void add_law(digest& sum, const Law& given, std::size_t size = 20'001) {
  // Only a sampler of floats changes as it draws. All else is const, and so is compiled once.
  std::conditional_t<std::is_invocable_v<const Law&, Engine&>, const Law&, Law> law = given;
  fresh_run<typename Law::result_type, Engine> run{size};
  ziggurat::fill(run.values, run.engine, law);
  sum.add(run.values);
  add_calls(sum, law, run.engine, size / 10);
  sum.add(run.engine());
}

template <class Real>
std::uint64_t first_samplers() {
  using ziggurat::sampler;
  digest sum;
  add_law(sum, sampler{ziggurat::normal_distribution<Real>{}}, 200'001);
  add_law(sum, sampler{ziggurat::normal_distribution<Real>{170, 3}});
  add_law(sum, sampler{ziggurat::exponential_distribution<Real>{3}}, 200'001);
  add_law(sum, sampler{ziggurat::uniform_distribution<Real>{}});
  add_law<ziggurat::sfmt19937>(sum, sampler{ziggurat::normal_distribution<Real>{}});
  return sum.value;
}

inline std::uint64_t every_law() {
  digest sum;
  for_each_frozen_scalar_law([&](const auto& law) { add_law(sum, law); });
  for_each_frozen_vector_law([&](const auto& law) { add_law(sum, law, 2000); });
  return sum.value;
}

inline std::uint64_t every_sampler() {
  digest sum;
  for_each_frozen_scalar_law([&](const auto& law) { add_law(sum, ziggurat::sampler{law}); });
  return sum.value;
}

/// The methods that `every_law` does not reach.
inline std::uint64_t other_methods() {
  namespace z = ziggurat;
  digest sum;
  for (const double shape : {1e-3, 0.5, 1.0, 1e20}) {
    add_law(sum, z::gamma_distribution<>{shape, 3});
    add_law(sum, z::sampler{z::gamma_distribution<>{shape, 3}});
    add_law(sum, z::weibull_distribution<>{shape, 3});
  }
  add_law(sum, z::beta_distribution<>{1e-308, 1e-308});
  add_law(sum, z::poisson_distribution<>{4.1});
  add_law(sum, z::discrete_distribution<>(100, 0, 1, [](double x) { return x; }));
  add_law(sum, z::binomial_distribution<>{100, 0.1});
  add_law(sum, z::sampler{z::poisson_distribution<>{1e9}});
  add_law(sum, z::binomial_distribution<>{20, 0.3});
  add_law(sum, z::negative_binomial_distribution<>{3, 0.3});
  add_law(sum, z::geometric_distribution<std::uint64_t>{1e-15});
  add_law(sum, z::truncated_normal_distribution<>{0, 1, -1, 0.7});
  add_law(sum, z::truncated_normal_distribution<>{0, 1, -3, 0.7});
  add_law(sum, z::truncated_normal_distribution<>{0, 1, -3.1, -3});
  return sum.value;
}

/// The functions use pinned arithmetic, so that their own values are the same everywhere.
inline std::uint64_t densities() {
  using ziggurat::detail::real;
  const double inf = ziggurat::detail::infinite();
  const auto two_lines = [](real x) {
    return value_of(1 / (1 + x * x) + 1 / (1 + (x - 9) * (x - 9)));
  };
  const auto arcsine = [](real x) { return value_of(1 / sqrt(1 - x * x)); };
  const auto posterior = [](real x) { return value_of(-1e5 - 5e5 * (x - 5) * (x - 5)); };
  const auto strong_pole = [](real x) { return value_of(-0.99 * log(x) - x); };
  digest sum;
  add_law(sum, ziggurat::sampler{ziggurat::density{two_lines, {-inf, inf}}});
  add_law(sum, ziggurat::sampler{ziggurat::density{arcsine, {-1, 1}}});
  add_law(sum, ziggurat::sampler{ziggurat::log_density{posterior, {-inf, inf}}});
  add_law(sum, ziggurat::sampler{ziggurat::log_density{strong_pole, {0, inf}}});
  return sum.value;
}

inline std::uint64_t kinds_of_density() {
  digest sum;
  for (const plain_density& own : plain_densities()) {
    const auto f = [function = own.function](double x) { return value_of(function(x)); };
    if (own.logarithmic) {
      add_law(sum, ziggurat::sampler{ziggurat::log_density{f, own.points}});
    } else {
      add_law(sum, ziggurat::sampler{ziggurat::density{f, own.points}});
    }
  }
  return sum.value;
}

inline std::uint64_t shuffles() {
  ziggurat::xoshiro256pp_x8 engine{42};
  std::vector<int> deck(600'000);
  std::iota(deck.begin(), deck.end(), 0);
  ziggurat::shuffle(deck, engine);
  std::vector<int> hand;
  ziggurat::sample(deck, std::back_inserter(hand), 1000, engine);
  digest sum;
  sum.add(deck);
  sum.add(hand);
  return sum.value;
}

template <class Engine>
void add_skips(digest& sum) {
  Engine engine{42, 7};
  engine.discard(UINT64_MAX / 1000);
  sum.add(engine());
}

inline std::uint64_t philox_and_skips() {
  digest sum;
  add_law<ziggurat::philox4x32>(sum, ziggurat::sampler{ziggurat::normal_distribution<>{}});
  add_law<ziggurat::philox4x64>(sum, ziggurat::normal_distribution<>{});
  add_skips<ziggurat::philox4x32>(sum);
  add_skips<ziggurat::philox4x64>(sum);
  add_skips<ziggurat::sfmt19937>(sum);
  add_skips<ziggurat::xoshiro256pp_x8>(sum);
  return sum.value;
}

/// How many of the samplers' kernels differ from the scalar call, at the edges of their slots.
template <class Real>
std::uint64_t kernels_wrong_at_edges() {
  namespace d = ziggurat::detail;
  const auto log_pdf = [](double x) { return value_of(1.5 * log(d::real{x}) - x); };
  const d::layer_tables<Real> built{d::builder<>::build({log_pdf, true, {0, d::infinite()}}), 0.3,
                                    1.7, d::whole_line};
  const d::count_table counts = *d::count_table_of(ziggurat::poisson_distribution<>{100});
  const bool agree[] = {kernel_agrees(d::layer_map<d::normal_ziggurat, Real, false>{0, 1}),
                        kernel_agrees(d::layer_map<d::exponential_ziggurat, Real>{3, 7}),
                        kernel_agrees(d::uniform_map<Real>{}), kernel_agrees(built.make_map()),
                        kernel_agrees(d::count_map<int>{&counts})};
  return static_cast<std::uint64_t>(std::count(std::begin(agree), std::end(agree), false));
}

/// Whether a fill gives the values of calls. `width` is the number of elements in a value.
template <class Element, class Engine = ziggurat::xoshiro256pp_x8, class Source>
ZIGGURAT_NOINLINE bool fill_agrees(Source source, std::size_t width = 1) {
  constexpr std::size_t count = 3000;
  fresh_run<Element, Engine> run{count * width};
  Engine engine = run.engine;
  digest filled;
  digest called;
  add_calls(called, source, engine, count);
  ziggurat::fill(run.values, run.engine, source);
  filled.add(run.values);
  return filled.value == called.value;
}

/// How many differ from scalar code, of the kernels that no digest reaches.
inline std::uint64_t other_kernels_wrong() {
  namespace z = ziggurat;
  const bool agree[] = {
      fill_agrees<double>(z::sampler{z::exponential_distribution<>{}}),
      fill_agrees<float>(z::sampler{z::exponential_distribution<float>{}}),
      fill_agrees<double, z::sfmt19937>(z::sampler{z::normal_distribution<>{170, 3}}),
      fill_agrees<float, z::sfmt19937>(z::sampler{z::normal_distribution<float>{170, 3}}),
      fill_agrees<float>(z::normal_distribution<float, 256>{}),
      fill_agrees<float>(z::exponential_distribution<float, 256>{}),
      fill_agrees<double>(z::multivariate_normal_distribution<>{{1, 2}, {4, -1, -1, 9}}, 2)};
  return static_cast<std::uint64_t>(std::count(std::begin(agree), std::end(agree), false));
}

template <class Check>
void check_law_digests(Check check, digest_scope scope) {
  check("samplers of doubles", first_samplers<double>(), 0x70dbdd16dc925910);
  check("samplers of floats", first_samplers<float>(), 0x8d0de51fd8f4e7d0);
  check("edges of doubles", kernels_wrong_at_edges<double>(), 0);
  check("edges of floats", kernels_wrong_at_edges<float>(), 0);
  check("other kernels", other_kernels_wrong(), 0);
  check("every law", every_law(), 0x7ab090b6c9999764);
  check("every sampler", every_sampler(), 0xd51ca1dd508b2fad);
  check("other methods", other_methods(), 0xa346405a2e9a879b);
  check("shuffles", shuffles(), 0x56d82cd560b1eb17);
  check("Philox and skips", philox_and_skips(), 0xcfe5c7d26bc409a8);
  if (scope == digest_scope::all) {
    check("densities", densities(), 0x4206de8ca1757f4d);
    check("kinds of density", kinds_of_density(), 0xf5007054c478a5dc);
  }
}

}  // namespace
