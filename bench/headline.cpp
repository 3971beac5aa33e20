// The library's main cases. This file is also built by clang++, as WHO "clang", into the same
// program, so that the two compilers are compared within one run.
#include <string>
#include <ziggurat/sampler.hpp>

#include "cases.hpp"
#include "fill_case.hpp"

namespace {

template <class Distribution>
void add_headline(const std::string& density) {
  const std::string who = density + "/" WHO "/";
  bench::add_calls(who + "call/sfmt", ziggurat::sfmt19937{1}, Distribution{});
  bench::add_fill(who + "fill/sfmt", ziggurat::sfmt19937{1}, Distribution{});
  bench::add_fill(who + "fill/xoshiro", ziggurat::xoshiro256pp_x8{1}, Distribution{});
  bench::add_fill(who + "sampler/xoshiro", ziggurat::xoshiro256pp_x8{1},
                  ziggurat::sampler<Distribution>{});
}

[[maybe_unused]] const bool added = [] {
  add_headline<ziggurat::normal_distribution<>>("normal");
  add_headline<ziggurat::exponential_distribution<>>("exponential");
  return true;
}();

}  // namespace
