// The cases that must not get slower. This file is also built on the headers of the last release,
// as WHO "released", into the same program.
#include <string>
#include <ziggurat/random.hpp>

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

template <class Law>
void add_law(const std::string& name, const Law& law) {
  const std::string who = "/" WHO;
  bench::add_fill("kept/" + name + ", a distribution's fill" + who, ziggurat::xoshiro256pp_x8{1},
                  law);
  bench::add_fill("kept/" + name + ", a sampler's fill" + who, ziggurat::xoshiro256pp_x8{1},
                  ziggurat::sampler{law});
  bench::add("kept/" + name + ", a sampler's set-up" + who, 1, [law](double*, double*) {
    ziggurat::sampler built{law};
    benchmark::DoNotOptimize(built);
  });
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
  bench::add_fill("kept/normal, a sampler's fill/" WHO, ziggurat::xoshiro256pp_x8{1},
                  ziggurat::sampler{ziggurat::normal_distribution{170., 8.}});
  add_law("gamma", ziggurat::gamma_distribution{2.5});
  add_law("weibull", ziggurat::weibull_distribution{1.7});
  add_law("laplace", ziggurat::laplace_distribution{1., 2.});
  add_law("poisson", ziggurat::poisson_distribution{37.});
  bench::add_fill("kept/normal on Philox/" WHO, ziggurat::philox4x32{1},
                  ziggurat::sampler{ziggurat::normal_distribution<>{}});
  add_engine<ziggurat::sfmt19937>("sfmt");
  add_engine<ziggurat::xoshiro256pp_x8>("xoshiro");
  return true;
}();

}  // namespace
