// The digests (see digests.hpp) of the hypergeometric and the laws after it, and of weighted.hpp.
#pragma once

#include <cstdint>
#include <vector>
#include <ziggurat/truncated.hpp>
#include <ziggurat/weighted.hpp>

#include "each_digests.hpp"

namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

/// The calls of a law, its sampler, and its sampler from a bound on.
template <class Law>
ZIGGURAT_NOINLINE void add_three_ways(digest& sum, const std::vector<Law>& laws, double low) {
  for (const Law& law : laws) {
    add_calls(sum, law);
    add_calls(sum, ziggurat::sampler{law});
  }
  add_calls(sum,
            ziggurat::sampler{ziggurat::truncated{laws.back(), low, ziggurat::detail::infinite()}});
}

inline std::uint64_t further_laws() {
  namespace z = ziggurat;
  using big = std::uint64_t;
  const auto with = [](auto... laws) { return std::vector{laws...}; };
  constexpr big huge = big{1} << 62;
  digest sum;
  using urn = z::hypergeometric_distribution<big>;
  add_three_ways(
      sum, with(urn{7, 13, 5}, urn{40, 9000, 2200}, urn{300, 200, 400}, urn{huge, huge, huge}),
      2.31e18);
  using mixed = z::gamma_poisson_distribution<big>;
  add_three_ways(sum, with(mixed{12.5, 0.7}, mixed{1e19, 3}), 1e19);
  using trials = z::beta_binomial_distribution<big>;
  add_three_ways(sum, with(trials{100, 0.5, 0.3}, trials{huge, 1e12, 3e11}), 1e3);
  add_three_ways(sum, with(z::zipf_distribution<big>{1, 1000}, z::zipf_distribution<big>{1.2}),
                 1e9);
  using series = z::logarithmic_distribution<big>;
  add_three_ways(sum, with(series{0.9}, series{1 - 1e-12}), 1e14);
  using angle = z::von_mises_distribution<>;
  add_three_ways(sum, with(angle{1e300, 0.2}, angle{0.5, 1e12}), 1);
  using wald = z::inverse_gaussian_distribution<>;
  add_three_ways(sum, with(wald{1e15, 1}, wald{2, 3}), 1e9);
  using triangle = z::triangular_distribution<>;
  add_three_ways(sum, with(triangle{0, 0, 1}, triangle{-1, 0.7, 3}), 3 - 1e-9);
  using chi = z::noncentral_chi_squared_distribution<>;
  add_three_ways(sum, with(chi{0.5, 4}, chi{3, 1e15}), 1e15);
  using fisher = z::noncentral_f_distribution<>;
  add_three_ways(sum, with(fisher{3, 7, 4}, fisher{0.1, 2, 4}), 5);
  add_calls(sum, z::uniform_on_sphere_distribution<>{2});
  add_calls(sum, z::uniform_on_sphere_distribution<>{3});
  z::xoshiro256pp_x8 engine{42, 7};
  sum.add(z::uniform_on_sphere_distribution<>{1000}(engine));
  add_calls(sum, z::multivariate_hypergeometric_distribution<big>{100, {30, 0, 200, 7}});

  add_each<mixed>(sum, octaves(-3, 12), octaves(-3, 4, 1));
  add_each<trials>(sum, std::vector<big>(10'001, 1000), octaves(-3, 4), octaves(-3, 4, 1));
  add_each<chi>(sum, octaves(-3, 4), octaves(-3, 4, 1));
  return sum.value;
}

inline std::uint64_t weighted_draws() {
  std::vector<double> weights = octaves(-9, 2);
  weights.pop_back();
  ziggurat::xoshiro256pp_x8 engine{42, 7};
  digest sum;
  for (const std::size_t count : {2000U, 10U}) {
    std::vector<int> out(count);
    ziggurat::weighted_sample(out, weights, engine);
    sum.add(out);
    ziggurat::categorical(out, weights, engine);
    sum.add(out);
    ziggurat::log_categorical(out, weights, engine);
    sum.add(out);
  }
  return sum.value;
}

template <class Check>
void check_further_digests(Check check, digest_scope scope) {
  check("weighted draws", weighted_draws(), 0x41853729f1c2e34e);
  if (scope == digest_scope::all) {
    check("further laws", further_laws(), 0x8ba0389a75c6a0db);
  }
}

}  // namespace
