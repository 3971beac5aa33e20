// The digests (see digests.hpp) of `quantile` and `truncated`.
#pragma once

#include <cstdint>
#include <vector>
#include <ziggurat/quantile.hpp>
#include <ziggurat/truncated.hpp>

#include "each_digests.hpp"

namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

/// Across the middle, and far into both tails.
ZIGGURAT_NOINLINE inline std::vector<double> digest_u() {
  std::vector<double> us = octaves(-4, 0, 2);
  const std::vector<double> low = octaves(-900, -1, 3);
  const std::vector<double> high = octaves(-52, -1, 4);
  us.resize(640);
  for (std::size_t i = 0; i < 64; ++i) {
    us[10 * i] = i % 2 == 0 ? low[i] : ziggurat::detail::subtract(1, high[i]);
  }
  return us;
}

template <class Value, class Law>
ZIGGURAT_NOINLINE void add_quantiles(digest& sum, const Law& law) {
  std::vector<Value> values(640);
  ziggurat::quantile(values, law, digest_u());
  sum.add(values);
}

inline std::uint64_t quantiles() {
  namespace z = ziggurat;
  using big = std::uint64_t;
  const auto column = [](int low, int high, std::uint64_t seed) {
    std::vector<double> values = octaves(low, high, seed);
    values.resize(640);
    return values;
  };
  const std::vector<double> first = column(-6, 10, 0);
  const std::vector<double> second = column(-6, 10, 1);
  digest sum;
  add_quantiles<double>(sum, z::each<z::normal_distribution<>>(first, second));
  add_quantiles<double>(sum, z::each<z::cauchy_distribution<>>(first, second));
  add_quantiles<double>(sum, z::each<z::weibull_distribution<>>(first, second));
  add_quantiles<double>(sum, z::each<z::gamma_distribution<>>(first, second));
  add_quantiles<double>(sum, z::each<z::beta_distribution<>>(first, second));
  add_quantiles<double>(sum, z::each<z::fisher_f_distribution<>>(first, second));
  add_quantiles<double>(sum, z::each<z::student_t_distribution<>>(first));
  add_quantiles<double>(sum, z::each<z::truncated_normal_distribution<>>(first, second, 1, 9));
  add_quantiles<big>(sum, z::each<z::poisson_distribution<big>>(column(-6, 20, 0)));
  // The other kernels are made of the same parts, and each_test.cpp holds them to these values.
  const auto add_singly = [&](const auto& law) {
    for (const double u : digest_u()) {
      sum.add(z::quantile(law, u));
    }
  };
  add_singly(z::exponential_distribution<>{2.5});
  add_singly(z::uniform_real_distribution<>{-1, 3});
  add_singly(z::lognormal_distribution<>{0.1, 0.7});
  add_singly(z::extreme_value_distribution<>{0.1, 3});
  add_singly(z::laplace_distribution<>{0.1, 3});
  add_singly(z::logistic_distribution<float>{0.1F, 3});
  add_singly(z::pareto_distribution<>{3, 0.1});
  add_singly(z::rayleigh_distribution<>{0.3});
  add_singly(z::chi_squared_distribution<>{3});
  add_singly(z::piecewise_linear_distribution<>{{0, 0.1, 3}, {1, 2, 0}});
  add_singly(z::uniform_int_distribution<>{-3, 1000});
  add_singly(z::binomial_distribution<big>{1000, 0.7});
  add_singly(z::negative_binomial_distribution<big>{20, 0.3});
  add_singly(z::geometric_distribution<big>{0.01});
  return sum.value;
}

inline std::uint64_t truncations() {
  namespace z = ziggurat;
  const double inf = z::detail::infinite();
  digest sum;
  const auto add = [&](const auto& law, double low, double high) {
    add_calls(sum, z::sampler{z::truncated{law, low, high}}, 5000);
  };
  add(z::normal_distribution<>{1, 2}, 0, inf);
  add(z::normal_distribution<>{-1e9, 2}, 0, inf);
  add(z::gamma_distribution<>{2}, 2000, inf);
  add(z::gamma_distribution<>{0.01}, 1e-9, 3);
  add(z::beta_distribution<>{0.3, 0.2}, 0.4, 1);
  add(z::student_t_distribution<>{0.3}, -1, 1e30);
  add(z::poisson_distribution<>{0.001}, 1, inf);
  add(z::poisson_distribution<>{1e9}, 999'990'000, inf);
  add(z::binomial_distribution<>{1'000'000, 0.001}, 5001, inf);
  add(z::negative_binomial_distribution<>{3, 1e-6}, 1e5, 1e7);
  add(z::piecewise_linear_distribution<>{{0, 0.1, 3}, {1, 2, 0}}, 0.05, 2);
  return sum.value;
}

template <class Check>
void check_quantile_digests(Check check, digest_scope scope) {
  check("quantiles", quantiles(), 0xe3b09efb73d4a183);
  if (scope == digest_scope::all) {
    check("truncations", truncations(), 0xa30cfd336146e028);
  }
}

}  // namespace
