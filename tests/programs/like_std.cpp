// Uses that compile with <random>, and so must compile here under any flags and without a warning.
#include <algorithm>
#include <vector>
#include <ziggurat/parallel.hpp>
#include <ziggurat/sampler.hpp>

namespace {

#if defined(__x86_64__) && !defined(__NVCC__)
__attribute__((target("arch=haswell")))
#endif
double
on_another_target(ziggurat::default_engine& rng) {
  const ziggurat::normal_distribution<> law;
  ziggurat::sampler fast{ziggurat::exponential_distribution<float>{}};
  return ziggurat::normal(rng) + ziggurat::exponential() +
         ziggurat::uniform(ziggurat::thread_engine()) + law(rng) + law(rng, law.param()) +
         fast(rng) + static_cast<double>(rng());
}

}  // namespace

int main(int argc, char** /*argv*/) {
  ziggurat::default_engine rng{argc};
  ziggurat::xoshiro256pp_x8 fast{argc, argc};
  std::vector<double> values(100);
  std::generate(values.begin(), values.end(), ziggurat::normal<double>);
  std::generate(values.begin(), values.end(), ziggurat::exponential<float>);
  std::generate(values.begin(), values.end(), ziggurat::uniform<double>);
  ziggurat::fill(values, fast, ziggurat::sampler{ziggurat::normal_distribution<>{}});
  ziggurat::parallel_fill(values, 1, ziggurat::exponential_distribution<>{});
  return argc > 1 && on_another_target(rng) > 0 ? 1 : 0;
}
