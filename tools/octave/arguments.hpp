// Reads the arguments of a call, and refuses the wrong ones.
#pragma once

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <string>

#include "host.hpp"

namespace binding {

inline bool is_text(const argument& given) { return given.is == argument::kind::text; }

inline std::string lower_case(std::string text) {
  std::transform(text.begin(), text.end(), text.begin(),
                 [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  return text;
}

inline const argument& numbers(const argument& given, const char* identifier,
                               const std::string& name) {
  if (given.is != argument::kind::numbers) {
    throw refusal{identifier, name + " must be real, numeric and not sparse"};
  }
  return given;
}

inline bool is_real(const argument& given) {
  return given.of == argument::type::float64 || given.of == argument::type::float32;
}

inline std::size_t extent_of(double value) {
  if (value != std::floor(value)) {
    throw refusal{"ziggurat:badSize", "a size must be a whole number"};
  }
  if (value >= static_cast<double>(std::numeric_limits<std::ptrdiff_t>::max())) {
    throw refusal{"ziggurat:tooLarge", "a size is too large for any array"};
  }
  return static_cast<std::size_t>(std::max(value, 0.0));
}

/// From (), (n), (m, n, ...) or ([m n ...]). A negative size counts as 0.
inline shape shape_of(const arguments& sizes) {
  shape size;
  for (const argument& given : sizes) {
    numbers(given, "ziggurat:badSize", "a size");
    const bool is_vector = given.size.size() == 2 && std::min(given.size[0], given.size[1]) <= 1;
    if (given.count != 1 && !(sizes.size() == 1 && is_vector)) {
      throw refusal{"ziggurat:badSize", "give the size as scalars, or as one vector"};
    }
    for (std::size_t i = 0; i < given.count; ++i) {
      size.push_back(extent_of(given.element(i)));
    }
  }
  if (size.size() < 2) {
    const std::size_t side = sizes.empty() ? 1 : size.empty() ? 0 : size[0];
    return {side, side};
  }
  while (size.size() > 2 && size.back() == 1) {
    size.pop_back();
  }
  return size;
}

/// Takes 'single', 'double' or 'like', X off the end of the arguments. Returns whether it is
/// single.
inline bool take_class(arguments& given) {
  if (given.size() >= 2 && is_text(given.end()[-2]) && given.end()[-2].text == "like") {
    const argument like = numbers(given.back(), "ziggurat:badClass", "the array after 'like'");
    if (!is_real(like)) {
      throw refusal{"ziggurat:badClass", "the array after 'like' must be single or double"};
    }
    given.resize(given.size() - 2);
    return like.of == argument::type::float32;
  }
  if (given.empty() || !is_text(given.back())) {
    return false;
  }
  const std::string name = given.back().text;
  if (name != "single" && name != "double") {
    throw refusal{"ziggurat:badClass",
                  "the class must be 'single' or 'double', not '" + name + "'"};
  }
  given.pop_back();
  return name == "single";
}

/// A double above 2^53 is refused, since it may not be the number that was typed.
inline std::uint64_t seed_of(const argument& given, const std::string& name) {
  const double value = numbers(given, "ziggurat:badSeed", name).count == 1 ? given.element(0) : -1;
  if (value < 0 || value != std::floor(value) || (is_real(given) && value > 0x1p53)) {
    throw refusal{"ziggurat:badSeed", name + " must be one integer from 0 to 2^53, or a uint64"};
  }
  return is_real(given) ? static_cast<std::uint64_t>(value) : given.exactly;
}

/// The number of elements. A host that cannot allocate may end the call with an error of its own,
/// or not survive, so this tries the allocation first.
inline std::size_t count_that_fits(const shape& size, bool floats) {
  double elements = 1;  // Of the extents that are not 0, which a host multiplies out as well.
  std::size_t count = 1;
  for (const std::size_t extent : size) {
    elements *= std::max(static_cast<double>(extent), 1.0);
    count *= extent;
  }
  const bool empty = std::count(size.begin(), size.end(), std::size_t{0}) > 0;
  const double bytes = empty ? 0 : elements * (floats ? 4 : 8);
  bool fits =
      std::max(elements, bytes) < static_cast<double>(std::numeric_limits<std::ptrdiff_t>::max());
  if (fits && bytes > 0x1p26) {
    void* volatile const trial = std::malloc(static_cast<std::size_t>(bytes));
    fits = trial != nullptr;
    std::free(trial);
  }
  if (!fits) {
    throw refusal{"ziggurat:tooLarge", "an array of that size does not fit in memory"};
  }
  return count;
}

}  // namespace binding
