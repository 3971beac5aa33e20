// The library's other cases, each one step from a headline case, and the limits to its speed.
#include <algorithm>
#include <cstdint>
#include <random>
#include <string>
#include <vector>
#include <ziggurat/parallel.hpp>

#include "cases.hpp"
#include "fill_case.hpp"

namespace {

using bench::add_calls;
using bench::add_fill;
using bench::usual_size;
using ziggurat::sfmt19937;
using ziggurat::xoshiro256pp_x8;
namespace detail = ziggurat::detail;
namespace simd = detail::simd;

/// Lets parallel_fill take a pair of pointers.
struct span {
  double* first;
  double* last;
  [[nodiscard]] double* begin() const { return first; }
  [[nodiscard]] double* end() const { return last; }
};

template <class Engine, class Distribution>
void add_paths(const std::string& name, Distribution distribution) {
  const simd::level usual = simd::active_level();
  for (const auto path :
       {simd::level::portable, simd::level::bits128, simd::level::avx2, simd::level::avx512}) {
    if (path <= usual) {
      simd::chosen_level = path;
      bench::add(name + ziggurat::active_simd(), usual_size,
                 [=, engine = Engine{1}](double* first, double* last) mutable {
                   simd::chosen_level.store(path, std::memory_order_relaxed);
                   ziggurat::fill(first, last, engine, distribution);
                   simd::chosen_level.store(usual, std::memory_order_relaxed);
                 });
    }
  }
  simd::chosen_level = usual;
}

template <template <class, std::size_t> class Distribution, class Engine>
void add_fills(const std::string& name, Distribution<double, 1024> scaled) {
  const Distribution<double, 1024> standard;
  for (const std::size_t size : {16U, 256U, 1'000'000U, 100'000'000U}) {
    add_fill(name + std::to_string(size), Engine{1}, standard, size);
  }
  add_fill(name + "float", Engine{1}, Distribution<float, 1024>{});
  add_fill(name + "256 layers", Engine{1}, Distribution<double, 256>{});
  add_fill(name + "scaled", Engine{1}, scaled);
  add_paths<Engine>(name, standard);
}

template <template <class, std::size_t> class Distribution, class Function>
void add_density(const std::string& density, Distribution<double, 1024> scaled, Function function) {
  const std::string call = density + "/ziggurat/call/";
  const std::string fill = density + "/ziggurat/fill/";
  const Distribution<double, 1024> standard;
  add_calls(call + "sfmt/function", sfmt19937{1}, function);
  add_calls(call + "sfmt/16", sfmt19937{1}, standard, 16);
  add_calls(call + "sfmt/float", sfmt19937{1}, Distribution<float, 1024>{});
  add_calls(call + "sfmt/256 layers", sfmt19937{1}, Distribution<double, 256>{});
  add_calls(call + "sfmt/scaled", sfmt19937{1}, scaled);
  add_calls(call + "xoshiro", xoshiro256pp_x8{1}, standard);
  add_calls(call + "mt19937_64", std::mt19937_64{1}, standard);
  add_fill(fill + "mt19937_64", std::mt19937_64{1}, standard);
  add_fills<Distribution, sfmt19937>(fill + "sfmt/", scaled);
  add_fills<Distribution, xoshiro256pp_x8>(fill + "xoshiro/", scaled);
  for (const unsigned threads : {1U, 2U}) {
    bench::add(density + "/ziggurat/parallel/" + std::to_string(threads), 10'000'000,
               [=](double* first, double* last) {
                 ziggurat::parallel_fill(span{first, last}, 1, standard, {threads, 0});
               });
  }
}

template <class Engine>
void add_engine(const std::string& name) {
  // The words are made in the engine's block and left there, which is all that fill needs.
  bench::add("limit/words/" + name, usual_size, [engine = Engine{1}](double*, double*) mutable {
    engine.discard(usual_size);
    benchmark::DoNotOptimize(engine);
  });
}

/// With the words, these are the parts of a fill.
template <class Density>
void add_parts(const std::string& density) {
  std::vector<std::uint64_t> hits(detail::xoshiro_kernel::size);
  sfmt19937 engine{1};
  for (std::uint64_t& word : hits) {
    word = engine() % (Density::layer_count * ziggurat::detail::slot_size<Density>);
  }
  bench::add(density + "/ziggurat/part/conversion", usual_size,
             [=](double* first, const double* last) {
               for (; first != last; first += hits.size()) {
                 simd::dispatch<detail::layer_kernel<Density, false>, simd::paths::up_to_256_bits>(
                     hits.data(), hits.size(), first, 0.0, 1.0);
               }
             });
  add_calls(density + "/ziggurat/part/one miss", xoshiro256pp_x8{1}, [](xoshiro256pp_x8& source) {
    return ziggurat::detail::draw_overhang<Density>(0, source);
  });
}

[[maybe_unused]] const bool added = [] {
  add_density("normal", ziggurat::normal_distribution<>{170, 8},
              [](sfmt19937& engine) { return ziggurat::normal(engine); });
  add_density("exponential", ziggurat::exponential_distribution<>{2.5},
              [](sfmt19937& engine) { return ziggurat::exponential(engine); });
  add_parts<ziggurat::detail::normal_density<1024>>("normal");
  add_parts<ziggurat::detail::exponential_density<1024>>("exponential");
  add_engine<sfmt19937>("sfmt");
  add_engine<xoshiro256pp_x8>("xoshiro");
  for (const std::size_t size : {usual_size, std::size_t{100'000'000}}) {
    bench::add("limit/memset/" + std::to_string(size), size,
               [](double* first, double* last) { std::fill(first, last, 0.0); });
  }
  benchmark::AddCustomContext("simd", ziggurat::active_simd());
  return true;
}();

}  // namespace
