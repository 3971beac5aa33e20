// oneMKL, on each of its engines and by each of its exact methods. The report takes the fastest.
#include <mkl_vml.h>
#include <mkl_vsl.h>

#include <stdexcept>
#include <string>

#include "cases.hpp"
#include "each_rows.hpp"

namespace {

class mkl_cases {
 public:
  mkl_cases(const char* name, VSLStreamStatePtr stream) : engine_{name}, stream_{stream} {}

  void add_first() const {
    add_first<double>("", vdRngGaussian, vdRngExponential, vdRngUniform);
    add_first<float>(" float", vsRngGaussian, vsRngExponential, vsRngUniform);
  }

  void add_others() const {
    bulk("gamma(0.5)", vdRngGamma, VSL_RNG_METHOD_GAMMA_GNORM, 0.5, 0., 1.);
    bulk("gamma(2.5)", vdRngGamma, VSL_RNG_METHOD_GAMMA_GNORM, 2.5, 0., 1.);
    bulk("chi_squared(3)", vdRngChiSquare, VSL_RNG_METHOD_CHISQUARE_CHI2GAMMA, 3);
    bulk("chi_squared(20)", vdRngChiSquare, VSL_RNG_METHOD_CHISQUARE_CHI2GAMMA, 20);
    bulk("beta(2,5)", vdRngBeta, VSL_RNG_METHOD_BETA_CJA, 2., 5., 0., 1.);
    bulk("beta(0.5,0.5)", vdRngBeta, VSL_RNG_METHOD_BETA_CJA, 0.5, 0.5, 0., 1.);
    // POISNORM is a table below a mean of 1, and an approximation above it.
    bulk<int>("poisson(4)", viRngPoisson, VSL_RNG_METHOD_POISSON_PTPE, 4.);
    bulk<int>("poisson(100)", viRngPoisson, VSL_RNG_METHOD_POISSON_PTPE, 100.);
    bulk<int>("binomial(20,0.3)", viRngBinomial, VSL_RNG_METHOD_BINOMIAL_BTPE, 20, 0.3);
    bulk<int>("binomial(1000,0.3)", viRngBinomial, VSL_RNG_METHOD_BINOMIAL_BTPE, 1000, 0.3);
    for (const int method : {VSL_RNG_METHOD_LOGNORMAL_BOXMULLER2, VSL_RNG_METHOD_LOGNORMAL_ICDF}) {
      bulk("lognormal(0,0.25)", vdRngLognormal, method, 0., 0.25, 0., 1.);
      bulk("lognormal(0,1)", vdRngLognormal, method, 0., 1., 0., 1.);
    }
    bulk("weibull(0.7)", vdRngWeibull, VSL_RNG_METHOD_WEIBULL_ICDF, 0.7, 0., 1.);
    bulk("weibull(2.5)", vdRngWeibull, VSL_RNG_METHOD_WEIBULL_ICDF, 2.5, 0., 1.);
    bulk("extreme_value(0,1)", vdRngGumbel, VSL_RNG_METHOD_GUMBEL_ICDF, 0., 1.);
    bulk("extreme_value(3,2)", vdRngGumbel, VSL_RNG_METHOD_GUMBEL_ICDF, 3., 2.);
    bulk("laplace(0,1)", vdRngLaplace, VSL_RNG_METHOD_LAPLACE_ICDF, 0., 1.);
    bulk("laplace(3,2)", vdRngLaplace, VSL_RNG_METHOD_LAPLACE_ICDF, 3., 2.);
    bulk("cauchy(0,1)", vdRngCauchy, VSL_RNG_METHOD_CAUCHY_ICDF, 0., 1.);
  }

  /// From a mean of 1 this is an approximation, by the normal law.
  void add_each() const {
    for (const auto& [name, low, high] : bench::poisson_rows) {
      const auto call = [means = bench::spread(low, high)](int method, VSLStreamStatePtr stream,
                                                           MKL_INT size, int* out) {
        return viRngPoissonV(method, stream, size, out, means.data());
      };
      add<int>(std::string{"each/"} + name + "/oneMKL", call, VSL_RNG_METHOD_POISSONV_POISNORM);
    }
  }

 private:
  template <class Value, class Function, class... Parameters>
  void add(const std::string& path, Function function, int method, Parameters... parameters) const {
    bench::add<Value>(path + '/' + engine_ + "/method " + std::to_string(method), bench::usual_size,
                      [=, stream = stream_](Value* first, Value* last) {
                        const auto size = static_cast<MKL_INT>(last - first);
                        if (function(method, stream, size, first, parameters...) != 0) {
                          throw std::runtime_error{"oneMKL refused a call"};
                        }
                      });
  }

  template <class Value = double, class... Arguments>
  void bulk(const std::string& law, Arguments... arguments) const {
    add<Value>("bulk/" + law + "/oneMKL", arguments...);
  }

  template <class Real, class Function>
  void add_first(const std::string& type, Function normal, Function exponential,
                 Function uniform) const {
    const std::string who = "/oneMKL" + type;
    add<Real>("normal" + who, normal, VSL_RNG_METHOD_GAUSSIAN_ICDF, Real{0}, Real{1});
    add<Real>("normal" + who, normal, VSL_RNG_METHOD_GAUSSIAN_BOXMULLER2, Real{0}, Real{1});
    add<Real>("exponential" + who, exponential, VSL_RNG_METHOD_EXPONENTIAL_ICDF, Real{0}, Real{1});
    add<Real>("uniform" + who, uniform, VSL_RNG_METHOD_UNIFORM_STD, Real{0}, Real{1});
  }

  std::string engine_;
  VSLStreamStatePtr stream_;
};

[[maybe_unused]] const bool added = [] {
  for (const auto& [name, engine] : {std::pair{"SFMT19937", VSL_BRNG_SFMT19937},
                                     {"MT19937", VSL_BRNG_MT19937},
                                     {"MT2203", VSL_BRNG_MT2203},
                                     {"MCG31", VSL_BRNG_MCG31},
                                     {"MCG59", VSL_BRNG_MCG59},
                                     {"R250", VSL_BRNG_R250},
                                     {"PHILOX4X32X10", VSL_BRNG_PHILOX4X32X10},
                                     {"ARS5", VSL_BRNG_ARS5}}) {
    VSLStreamStatePtr stream = nullptr;
    if (vslNewStream(&stream, engine, 1) ==
        VSL_STATUS_OK) {  // The processor may lack what it needs.
      mkl_cases{name, stream}.add_first();
      mkl_cases{name, stream}.add_others();
      mkl_cases{name, stream}.add_each();
    }
  }
  bench::add_plain("quantile/normal/oneMKL", [us = bench::uniforms()](double* out) {
    vdCdfNormInv(bench::law_size, us.data(), out);
  });
  return true;
}();

}  // namespace
