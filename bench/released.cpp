// The cases that must not get slower. This file is also built on the headers of the first release,
// as WHO "released", into the same program.
#include <string>
#include <ziggurat/ziggurat.hpp>

#include "cases.hpp"
#include "fill_case.hpp"

namespace {

template <template <class, std::size_t> class Distribution>
void add_released(const std::string& density) {
  const std::string who = density + "/kept/" WHO "/";
  const Distribution<double, 1024> law;
  bench::add_calls(who + "call", ziggurat::sfmt19937{1}, law);
  bench::add_fill(who + "fill/sfmt", ziggurat::sfmt19937{1}, law);
  bench::add_fill(who + "fill/xoshiro", ziggurat::xoshiro256pp_x8{1}, law);
  bench::add_fill(who + "fill/float", ziggurat::xoshiro256pp_x8{1}, Distribution<float, 1024>{});
  for (const std::size_t size : {4U, 16U, 256U}) {
    bench::add_fill(who + "fill/" + std::to_string(size), ziggurat::sfmt19937{1}, law, size);
  }
}

template <class Engine>
void add_engine(const std::string& name) {
  bench::add<std::uint64_t>("engine/seed/" + name + "/" WHO, 1,
                            [](std::uint64_t* word, std::uint64_t*) {
                              Engine engine{1, ++*word};
                              benchmark::DoNotOptimize(engine);
                            });
  for (const unsigned count : {10U, 10'000U}) {
    bench::add("engine/skip " + std::to_string(count) + "/" + name + "/" WHO, 1,
               [count, engine = Engine{1}](double*, double*) mutable {
                 engine.discard(count);
                 benchmark::DoNotOptimize(engine);
               });
  }
}

[[maybe_unused]] const bool added = [] {
  add_released<ziggurat::normal_distribution>("normal");
  add_released<ziggurat::exponential_distribution>("exponential");
  add_engine<ziggurat::sfmt19937>("sfmt");
  add_engine<ziggurat::xoshiro256pp_x8>("xoshiro");
  return true;
}();

}  // namespace
