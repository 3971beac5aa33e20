// Digests of long runs: the promise that a seed keeps its values, on every platform and in every
// release. These literals must never change. No test framework is used, so that any cross compiler
// can build this.
#pragma once

#include <cstdint>
#include <cstdio>
#include <random>
#include <sstream>
#include <stdexcept>
#include <vector>
#include <ziggurat/parallel.hpp>

#include "digest.hpp"
#include "draw_digests.hpp"
#include "each_digests.hpp"
#include "further_digests.hpp"
#include "law_digests.hpp"
#include "quantile_digests.hpp"
#include "row_digests.hpp"
#include "verb_digests.hpp"
#include "weights_digests.hpp"

#ifndef THREADS
#define THREADS 2
#endif

// Each file that includes this gets its own copy, built with that file's flags.
namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

/// Sends most words off the layers, and some of the rest to the tail.
struct missing_engine : ziggurat::detail::word_source {
  ziggurat::sfmt19937 source{1};
  std::uint64_t operator()() {
    const std::uint64_t word = source();
    return word % 3 == 0 ? word | 0xffc0000000000000 : word >> (word % 3 == 1 ? 0 : 20);
  }
};

/// By fill in uneven batches, then by single calls, then the engine's next word.
template <class Engine, class Distribution>
void add_run(digest& sum, Engine& engine, const Distribution& distribution) {
  std::vector<typename Distribution::result_type> values;
  for (std::size_t size = 1; size < 200'000; size += size / 2 + 1) {
    values.resize(size);
    ziggurat::fill(values, engine, distribution);
    for (const auto value : values) {
      sum.add(value);
    }
  }
  for (int i = 0; i < 50'000; ++i) {
    sum.add(distribution(engine));
  }
  sum.add(std::uint64_t{engine()});
}

template <class Engine>
std::uint64_t all_distributions(Engine engine) {
  digest sum;
  add_run(sum, engine, ziggurat::normal_distribution<>{});
  add_run(sum, engine, ziggurat::normal_distribution<>{0.1, 8.3});
  add_run(sum, engine, ziggurat::normal_distribution<float, 256>{170.1F, 0.7F});
  add_run(sum, engine, ziggurat::exponential_distribution<>{});
  add_run(sum, engine, ziggurat::exponential_distribution<>{0.3});
  add_run(sum, engine, ziggurat::exponential_distribution<float, 256>{7.0F});
  add_run(sum, engine, ziggurat::uniform_distribution<>{});
  add_run(sum, engine, ziggurat::uniform_distribution<float>{});
  return sum.value;
}

template <class Engine>
std::uint64_t functions(Engine engine) {
  digest sum;
  for (int i = 0; i < 50'000; ++i) {
    sum.add(ziggurat::normal(engine));
    sum.add(ziggurat::exponential<float>(engine));
    sum.add(ziggurat::uniform(engine));
    // A compiler would fuse this sum with a sample's own product, if it could see that.
    sum.add(ziggurat::normal(engine) + 0.3);
  }
  return sum.value;
}

/// The exp of the overhangs, whose last bits would otherwise show only once in 10^15 samples.
inline std::uint64_t curves() {
  digest sum;
  ziggurat::sfmt19937 engine;
  for (int i = 0; i < 50'000; ++i) {
    const double u = ziggurat::uniform(engine);
    sum.add(ziggurat::detail::normal_density<1024>::curve(4 * u));
    sum.add(ziggurat::detail::exponential_density<1024>::curve(8 * u));
  }
  return sum.value;
}

template <class Engine>
std::uint64_t seedings_and_text() {
  digest sum;
  std::seed_seq sequence{1, 2, 3};
  for (Engine engine : {Engine{}, Engine{UINT64_MAX}, Engine{1, 2}, Engine{sequence}}) {
    sum.add(engine());
    std::stringstream text;
    text << engine << ziggurat::normal_distribution<float>{0.1F, 3};
    for (const char c : text.str()) {
      sum.add(static_cast<std::uint64_t>(c));
    }
    Engine restored;
    text >> restored;
    sum.add(restored());
  }
  return sum.value;
}

inline std::uint64_t in_parallel() {
  std::vector<double> values(300'000);
  ziggurat::parallel_fill(values, 42, ziggurat::normal_distribution<>{},
                          {THREADS, 1'000'000'000'000});
  digest sum;
  for (const double value : values) {
    sum.add(value);
  }
  return sum.value;
}

/// How many of six bad parameters are refused. -ffast-math must not make that fewer.
inline std::uint64_t refusals() {
  std::uint64_t count = 0;
  const auto attempt = [&](auto make) {
    try {
      make();
    } catch (const std::invalid_argument&) {
      ++count;
    }
  };
  for (const std::uint64_t bits : {0x7ff0000000000000U, 0x7ff8000000000000U}) {
    const volatile std::uint64_t hidden = bits;
    const auto bad = ziggurat::detail::bit_cast<double>(std::uint64_t{hidden});
    attempt([=] { return ziggurat::normal_distribution<>{bad, 1}; });
    attempt([=] { return ziggurat::normal_distribution<>{0, bad}; });
    attempt([=] { return ziggurat::exponential_distribution<>{bad}; });
  }
  return count;
}

/// Returns how many digests differ.
inline int check_digests(digest_scope scope = digest_scope::all) {
  using ziggurat::sfmt19937;
  using ziggurat::xoshiro256pp_x8;
  int wrong = 0;
  const auto check = [&](const char* name, unsigned long long got, unsigned long long expected) {
    if (got != expected) {
      std::printf("%s: 0x%016llx, not 0x%016llx\n", name, got, expected);
      ++wrong;
    }
  };
  check("sfmt19937", all_distributions(sfmt19937{42}), 0x32cc8610306458ae);
  check("xoshiro256pp_x8", all_distributions(xoshiro256pp_x8{42, 7}), 0x58a1714b3069f5fe);
  if (scope == digest_scope::all) {
    check("overhangs and tails", all_distributions(missing_engine{}), 0x2d37fdbb9b645c18);
    check("functions", functions(sfmt19937{42}), 0xf2e324996a246588);
    check("mt19937", functions(std::mt19937{42}), 0xf668bf85115d2da0);
    check("minstd_rand", functions(std::minstd_rand{42}), 0x3ca9e1702a9f2abf);
    check("ranlux24_base", functions(std::ranlux24_base{42}), 0xc04caad3e202bef6);
    check("curves", curves(), 0x8768af69023d4cd0);
  }
  check("sfmt19937 seeds", seedings_and_text<sfmt19937>(), 0x5736ddf6e1767b24);
  check("xoshiro256pp_x8 seeds", seedings_and_text<xoshiro256pp_x8>(), 0xaba337760284f0f6);
  check("parallel_fill", in_parallel(), 0x02a0bb761b789ce4);
  check("refusals", refusals(), 6);
  check_law_digests(check, scope);
  check_each_digests(check);
  check_draw_digests(check);
  check_row_digests(check);
  check_weights_digests(check);
  check_quantile_digests(check, scope);
  check_further_digests(check, scope);
  wrong += check_verb_digests(scope);
  std::printf("%s: %d digests differ\n", ziggurat::active_simd(), wrong);
  return wrong;
}

}  // namespace
