// The digests (see digests.hpp) of `each`, `variate` and `keyed`.
#pragma once

#include <cstdint>
#include <vector>
#include <ziggurat/each.hpp>

#include "digest.hpp"

namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

/// Parameters spread over the octaves from 2^low to 2^high. They are made from bits alone.
ZIGGURAT_NOINLINE inline std::vector<double> octaves(int low, int high, std::uint64_t seed = 0) {
  ziggurat::xoshiro256pp_x8 engine{seed};
  std::vector<double> values(10'001);
  for (double& x : values) {
    const std::uint64_t bits = engine() % (static_cast<std::uint64_t>(high - low) << 52);
    x = ziggurat::detail::bit_cast<double>(bits + (static_cast<std::uint64_t>(1023 + low) << 52));
  }
  return values;
}

template <class Law, class... Ranges>
ZIGGURAT_NOINLINE void add_each(digest& sum, const Ranges&... ranges) {
  fresh_run<typename Law::result_type> run{10'001};
  ziggurat::fill(run.values, run.engine, ziggurat::each<Law>(ranges...));
  sum.add(run.values);
}

inline std::uint64_t each_counts() {
  namespace z = ziggurat;
  using big = std::uint64_t;
  const auto wholes = [](int high) {
    std::vector<big> values;
    for (const double x : octaves(0, high, 1)) {
      values.push_back(static_cast<big>(x));
    }
    return values;
  };
  digest sum;
  for (const int high : {14, 63}) {
    add_each<z::poisson_distribution<big>>(sum, octaves(-8, high));
    add_each<z::binomial_distribution<big>>(sum, wholes(high), octaves(-4, 0));
    add_each<z::geometric_distribution<big>>(sum, octaves(3 - high, 0));
  }
  add_each<z::negative_binomial_distribution<big>>(sum, wholes(8), octaves(-6, 0));
  add_each<z::bernoulli_distribution>(sum, octaves(-4, 0));
  // So far out, only the last stage can decide.
  for (int bits = 0; bits < 64; bits += 3) {
    for (const double mean : {0.3, 37.17, 1e5, 1e15}) {
      sum.add(z::variate(z::poisson_distribution<big>{mean}, big{1} << bits));
      sum.add(z::variate(z::poisson_distribution<big>{mean}, 0 - (big{1} << bits)));
    }
  }
  return sum.value;
}

inline std::uint64_t each_reals() {
  namespace z = ziggurat;
  const std::vector<double> first = octaves(-3, 4);
  const std::vector<double> second = octaves(-3, 4, 1);
  digest sum;
  add_each<z::normal_distribution<float>>(sum, first, second);
  add_each<z::exponential_distribution<>>(sum, first);
  add_each<z::uniform_real_distribution<>>(sum, octaves(-9, -3), second);
  add_each<z::lognormal_distribution<>>(sum, first, second);
  add_each<z::weibull_distribution<>>(sum, first, second);
  add_each<z::extreme_value_distribution<>>(sum, first, second);
  add_each<z::cauchy_distribution<>>(sum, first, second);
  add_each<z::laplace_distribution<>>(sum, first, second);
  add_each<z::logistic_distribution<>>(sum, first, second);
  add_each<z::pareto_distribution<>>(sum, first, second);
  add_each<z::rayleigh_distribution<>>(sum, first);
  add_each<z::gamma_distribution<>>(sum, octaves(-12, 12), second);
  add_each<z::chi_squared_distribution<>>(sum, first);
  add_each<z::beta_distribution<>>(sum, first, second);
  add_each<z::fisher_f_distribution<>>(sum, first, second);
  add_each<z::student_t_distribution<>>(sum, first);
  return sum.value;
}

inline std::uint64_t keyed_draws() {
  std::vector<std::uint64_t> ids(1001);
  ziggurat::xoshiro256pp_x8{42}.generate_random(ids);
  std::vector<double> values(ids.size());
  digest sum;
  for (const std::uint64_t step : {0ULL, 0x1234'5678'9abc'def1ULL}) {
    ziggurat::fill(values, ziggurat::keyed{0xfedc'ba98'7654'3210, ids, step},
                   ziggurat::sampler{ziggurat::uniform_distribution<>{}});
    sum.add(values);
  }
  return sum.value;
}

template <class Check>
void check_each_digests(Check check) {
  check("each, for counts", each_counts(), 0xbaae14b120c44f27);
  check("each, for reals", each_reals(), 0x12dae35d889b2726);
  check("keyed", keyed_draws(), 0x9216ae1fda918216);
}

}  // namespace
