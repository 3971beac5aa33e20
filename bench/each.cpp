// A parameter for each element. Like laws.cpp, this file is built once for each library. Each makes
// a distribution for every element, and all draw from the same engine. Ours also runs `each`.
#include <cstddef>
#include <random>
#include <string>

#ifdef FOR_BOOST
#include <boost/random.hpp>
#endif
#ifdef FOR_US
#include <ziggurat/each.hpp>
#endif

#include "each_rows.hpp"

namespace {

namespace space = SPACE;
using bench::law_size;
using bench::spread;

template <class Law, class... Columns>
void add_row(const std::string& name, const Columns&... columns) {
  using Value = typename Law::result_type;
  const auto add = [&](const char* who, auto write) {
    bench::add_plain<Value>(("each/" + name + "/" + who).c_str(),
                            [=, engine = ziggurat::xoshiro256pp_x8{1}](Value* out) mutable {
                              write(out, engine, columns...);
                            });
  };
  add(WHO, [](Value* out, auto& engine, const auto&... own) {
    for (std::size_t i = 0; i < law_size; ++i) {
      out[i] = Law(own[i]...)(engine);
    }
  });
#ifdef FOR_US
  add("variate", [](Value* out, auto& engine, const auto&... own) {
    for (std::size_t i = 0; i < law_size; ++i) {
      out[i] = ziggurat::variate(Law(own[i]...), engine());
    }
  });
  add("each", [](Value* out, auto& engine, const auto&... own) {
    ziggurat::fill(out, out + law_size, engine, ziggurat::each<Law>(own...));
  });
  add("each in AVX2", [](Value* out, auto& engine, const auto&... own) {
    namespace simd = ziggurat::detail::simd;
    const simd::level usual = simd::active_level();
    simd::chosen_level.store(std::min(usual, simd::level::avx2), std::memory_order_relaxed);
    ziggurat::fill(out, out + law_size, engine, ziggurat::each<Law>(own...));
    simd::chosen_level.store(usual, std::memory_order_relaxed);
  });
  add("keyed", [ids = spread<int>(1, 1e9)](Value* out, auto& engine, const auto&... own) {
    ziggurat::fill(out, out + law_size, ziggurat::keyed{1, ids, engine()},
                   ziggurat::each<Law>(own...));
  });
#endif
}

[[maybe_unused]] const bool added = [] {
  for (const auto& [name, low, high] : bench::poisson_rows) {
    add_row<space::poisson_distribution<>>(name, spread(low, high));
  }
  using binomial = space::binomial_distribution<>;
  add_row<binomial>("binomial, n 1 to 30, p 0.05 to 0.5", spread<int>(1, 31), spread(0.05, 0.5, 2));
  add_row<binomial>("binomial, n 100 to 1e4, p 0.1 to 0.5", spread<int>(100, 1e4),
                    spread(0.1, 0.5, 2));
  add_row<binomial>("binomial, n 1 to 1e6, p 1e-5 to 0.5", spread<int>(1, 1e6),
                    spread(1e-5, 0.5, 2));
  add_row<binomial>("binomial, n 1 to 1e4, p 0.5 to 0.99", spread<int>(1, 1e4),
                    spread(0.5, 0.99, 2));
  add_row<space::geometric_distribution<>>("geometric, 0.001 to 0.9", spread(0.001, 0.9));
  add_row<space::negative_binomial_distribution<>>("negative binomial, k 1 to 100, p 0.1 to 0.9",
                                                   spread<int>(1, 100), spread(0.1, 0.9, 2));
  add_row<space::gamma_distribution<>>("gamma, 0.1 to 1", spread(0.1, 1));
  add_row<space::gamma_distribution<>>("gamma, 1 to 3", spread(1, 3));
  add_row<space::gamma_distribution<>>("gamma, 1 to 100", spread(1, 100));
#if defined(FOR_BOOST) || defined(FOR_US)
  add_row<space::beta_distribution<>>("beta, 0.5 to 20", spread(0.5, 20), spread(0.5, 20, 2));
#endif
#ifdef FOR_US
  add_row<space::gamma_poisson_distribution<>>("gamma_poisson, mean 0.1 to 100, shape 0.5 to 20",
                                               spread(0.1, 100), spread(0.5, 20, 2));
  add_row<space::beta_binomial_distribution<>>("beta_binomial, t 10 to 1000, shapes 1 to 20",
                                               spread<int>(10, 1000), spread(1, 20, 2),
                                               spread(1, 20, 3));
  using noncentral = space::noncentral_chi_squared_distribution<>;
  add_row<noncentral>("noncentral_chi_squared, n 3 to 10", spread(3, 10), spread(0.1, 100, 2));
  add_row<noncentral>("noncentral_chi_squared, n 0.1 to 3", spread(0.1, 3), spread(0.1, 100, 2));
#endif
  add_row<space::normal_distribution<>>("normal", spread(1, 10), spread(1, 10, 2));
  add_row<space::exponential_distribution<>>("exponential", spread(1, 10));
  return true;
}();

}  // namespace
