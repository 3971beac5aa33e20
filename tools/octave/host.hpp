// What the core needs of Octave or MATLAB. Each has a gateway that supplies it.
#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace binding {

using shape = std::vector<std::size_t>;

/// An error with the identifier that the host will give it.
struct refusal : std::runtime_error {
  refusal(const char* id, const std::string& message) : runtime_error{message}, identifier{id} {}
  const char* identifier;
};

/// `numbers` is a full, real array of any numeric class. A `state` is a struct.
struct argument {
  enum class kind { numbers, text, state, other } is = kind::other;
  enum class type { float64, float32, integer } of = type::float64;
  shape size;
  std::size_t count = 0;
  std::function<double(std::size_t)> element;
  /// The first element, where a double could not hold it.
  unsigned long long exactly = 0;
  /// Of text, or of a state's field State.
  std::string text;
};

using arguments = std::vector<argument>;

/// Makes the result, of floats or doubles, and gives its elements.
using allocator = std::function<void*(const shape&, bool floats)>;

}  // namespace binding
