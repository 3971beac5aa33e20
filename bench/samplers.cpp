// The samplers, their set-up, and the engines that feed them.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>
#include <ziggurat/random.hpp>

#include "cases.hpp"
#include "fill_case.hpp"

namespace {

namespace z = ziggurat;
namespace simd = z::detail::simd;
using bench::add_fill;
using xoshiro = z::xoshiro256pp_x8;

template <template <class> class Distribution>
void add_first(const std::string& density) {
  const std::string name = density + "/ziggurat/sampler/";
  const z::sampler doubles{Distribution<double>{}};
  if (density == "uniform") {  // headline.cpp has the other two.
    add_fill(name + "xoshiro", xoshiro{1}, doubles);
  }
  add_fill(name + "xoshiro/float", xoshiro{1}, z::sampler{Distribution<float>{}});
  add_fill(name + "sfmt", z::sfmt19937{1}, doubles);
  add_fill(name + "philox4x32", z::philox4x32{1}, doubles);
  add_fill(name + "philox4x64", z::philox4x64{1}, doubles);
  add_fill(name + "sfmt/16", z::sfmt19937{1}, doubles, 16);
  bench::add_calls(name + "call", z::sfmt19937{1}, doubles);
}

template <class Real>
using normal = z::normal_distribution<Real>;
template <class Real>
using exponential = z::exponential_distribution<Real>;

template <class Law>
void add_built(const std::string& name, const Law& law) {
  add_fill("bulk/" + name + "/sampler", xoshiro{1}, z::sampler{law});
  bench::add("bulk/" + name + "/set-up", 1, [law](double*, double*) {
    z::sampler built{law};
    benchmark::DoNotOptimize(built);
  });
  if constexpr (std::is_invocable_v<Law, xoshiro&>) {
    add_fill("bulk/" + name + "/distribution", xoshiro{1}, law);
  }
}

/// A whole job, in which the user's code feels any change of the processor's clock.
template <class Source>
void add_option_pricing(const std::string& name, Source source, simd::level path) {
  const simd::level usual = simd::active_level();
  bench::add("job/" + name, bench::usual_size,
             [=, engine = xoshiro{1}](double* first, double* last) mutable {
               simd::chosen_level.store(std::min(path, usual), std::memory_order_relaxed);
               z::fill(first, last, engine, source);
               simd::chosen_level.store(usual, std::memory_order_relaxed);
               double sum = 0;
               for (; first != last; ++first) {
                 sum += std::max(100 * std::exp(*first) - 105, 0.0);
               }
               benchmark::DoNotOptimize(sum);
             });
}

template <class Engine>
void add_long_skip(const std::string& name) {
  bench::add("engine/skip 2^64-1/" + name + "/ziggurat", 1,
             [engine = Engine{1}](double*, double*) mutable {
               engine.discard(UINT64_MAX);
               benchmark::DoNotOptimize(engine);
             });
}

[[maybe_unused]] const bool added = [] {
  add_first<normal>("normal");
  add_first<exponential>("exponential");
  add_first<z::uniform_distribution>("uniform");

  // peers.cpp has oneMKL's cases of the same names.
  add_built("gamma(0.5)", z::gamma_distribution{0.5});
  add_built("gamma(2.5)", z::gamma_distribution{2.5});
  add_built("chi_squared(3)", z::chi_squared_distribution{3.});
  add_built("chi_squared(20)", z::chi_squared_distribution{20.});
  add_built("beta(2,5)", z::beta_distribution{2., 5.});
  add_built("beta(0.5,0.5)", z::beta_distribution{0.5, 0.5});
  add_built("poisson(4)", z::poisson_distribution{4.});
  add_built("poisson(100)", z::poisson_distribution{100.});
  add_built("binomial(20,0.3)", z::binomial_distribution{20, 0.3});
  add_built("binomial(1000,0.3)", z::binomial_distribution{1000, 0.3});
  add_built("lognormal(0,0.25)", z::lognormal_distribution{0., 0.25});
  add_built("lognormal(0,1)", z::lognormal_distribution{0., 1.});
  add_built("weibull(0.7)", z::weibull_distribution{0.7});
  add_built("weibull(2.5)", z::weibull_distribution{2.5});
  add_built("extreme_value(0,1)", z::extreme_value_distribution{0., 1.});
  add_built("extreme_value(3,2)", z::extreme_value_distribution{3., 2.});
  add_built("laplace(0,1)", z::laplace_distribution{0., 1.});
  add_built("laplace(3,2)", z::laplace_distribution{3., 2.});
  add_built("cauchy(0,1)", z::cauchy_distribution{0., 1.});
  add_built("Planck's law",
            z::density{[](double x) { return x * x * x / std::expm1(x); }, {0, HUGE_VAL}});
  add_built(
      "two peaks",
      z::density{[](double x) { return std::exp(-x * x / 2) + std::exp(-2 * (x - 4) * (x - 4)); },
                 {-HUGE_VAL, HUGE_VAL}});

  const z::normal_distribution log_return{0.01, 0.2};
  add_option_pricing("distribution", log_return, simd::level::avx512);
  add_option_pricing("sampler", z::sampler{log_return}, simd::level::avx512);
  if (simd::active_level() == simd::level::avx512) {
    add_option_pricing("sampler in 256 bits", z::sampler{log_return}, simd::level::avx2);
  }

  add_long_skip<z::sfmt19937>("sfmt");
  add_long_skip<xoshiro>("xoshiro");
  add_long_skip<z::philox4x32>("philox4x32");
  return true;
}();

}  // namespace
