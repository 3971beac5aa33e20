// Every law, in each of its methods' ranges and at their borders, beside its distribution function.
// The tests and ziggurat-quality both run through this list.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>
#include <ziggurat/engines/xoshiro256pp_x8.hpp>

namespace quality {

using source = std::function<void(std::vector<double>&, ziggurat::xoshiro256pp_x8&)>;

struct listed_law {
  std::string name;
  /// The probability of a value of at most x, allowing for rounding.
  std::function<long double(double x)> below;
  source by_distribution;              ///< Empty for a density, or a truncated law.
  source by_each;                      ///< Empty for a law that `each` does not take.
  std::function<source()> by_sampler;  ///< Empty for a law of vectors.
};

const std::vector<listed_law>& catalogue();

}  // namespace quality
