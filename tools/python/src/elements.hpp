// Fills an array element by element, from parameters that broadcast. Every scalar method of both
// generators, of `keyed` and of `quantile` is an `element_law`, and runs on this one loop.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "arguments.hpp"
#include "columns.hpp"
#include "method.hpp"

namespace binding {

/// A law gets its parameters in blocks (see columns.hpp). Unless each is one number, which makes
/// the block `fixed` and of any length, a block has at most this many elements.
inline constexpr std::size_t block_length = 1024;

/// A block's part of an `origin`.
struct block_origin {
  any_engine* engine;
  const void* ids;  ///< They are uint64, or the doubles u.
  std::uint64_t seed;
  std::uint64_t step;

  [[nodiscard]] words take(std::size_t count) const {
    if (engine != nullptr) {
      return {*engine, count};
    }
    return {seed, {static_cast<const std::uint64_t*>(ids), count}, step};
  }
};

/// The types of a method's parameters: doubles, or int64.
struct parameter_types {
  std::size_t arity;
  std::array<number_type, most_parameters> types;
};

/// A method's law, for one type of output.
class element_law {
 public:
  element_law(const parameter_types& takes, number_type gives) : parameters{takes}, output{gives} {}
  virtual ~element_law() = default;

  /// Throws std::invalid_argument for a bad parameter.
  virtual void check(const parameter_block& block) const = 0;
  /// The block must have passed `check`. `out` has the type `output`, and may be a parameter.
  virtual void write(const parameter_block& block, void* out, const block_origin& from) const = 0;

  /// A quicker law, if there is one, with the same values for the parameters that it takes.
  [[nodiscard]] virtual const element_law* narrower() const { return nullptr; }

  parameter_types parameters;
  number_type output;
};

/// A pointer to a law that is never destroyed.
inline std::shared_ptr<const element_law> unowned(const element_law& law) {
  return {std::shared_ptr<void>{}, &law};
}

template <class Number>
const Number* column_of(const parameter_block& block, std::size_t which) {
  return static_cast<const Number*>(block.data[which]);
}

/// How many numbers each of a block's parameters has.
inline std::size_t depth_of(const parameter_block& block) { return block.fixed ? 1 : block.count; }

/// The block of one element of another.
inline parameter_block element_of(const parameter_block& block, std::size_t i) {
  parameter_block one{block.data, 1, true};
  for (const void*& column : one.data) {
    column = column == nullptr || block.fixed ? column : static_cast<const char*>(column) + 8 * i;
  }
  return one;
}

/// The least and the greatest number of a parameter, found on vectors. A NaN counts as beyond
/// infinity, on the side of its sign, and -0 as below 0.
template <class Number>
std::array<Number, 2> extremes_of(const parameter_block& block, std::size_t which) {
  const auto* const first = column_of<Number>(block, which);
  Number found[2] = {*first, *first};
  if (depth_of(block) > 1) {
    ziggurat::detail::find_extremes(ziggurat::detail::range_view<const Number*>{first, block.count},
                                    found);
  }
  return {found[0], found[1]};
}

/// Writes `function(i)` to each `out[i]`, which it may read. It goes in groups of a fixed size,
/// which is what GCC needs to use vectors at -O2.
template <class Number, class Function>
ZIGGURAT_INLINE void tabulate(span<Number> out, Function function) {
  constexpr std::size_t group = 4;
  std::size_t i = 0;
  for (; i + group <= out.count; i += group) {
    const std::array<Number, group> own{function(i), function(i + 1), function(i + 2),
                                        function(i + 3)};
    std::copy(own.begin(), own.end(), out.first + i);
  }
  for (; i < out.count; ++i) {
    out.first[i] = function(i);
  }
}

/// One parameter of a call: an array, or else one number.
struct operand {
  array values;
  union {
    double real = 0;
    std::int64_t whole;
  };
};
using operands = std::array<operand, most_parameters>;

/// The block of one element, for operands that are all numbers.
inline parameter_block one_block(const operands& given) {
  return {{&given[0].real, &given[1].real, &given[2].real, &given[3].real}, 1, true};
}

/// Python's int or float for a value.
nb::object as_number(number_type type, const void* value);

bool read_operand(nb::handle given, number_type type, operand& found);

/// Widens a shape by those of the operands. An empty array is left to Python's code.
bool broadcast_operands(const operands& given, shape& lengths);

/// Writes a value for each element of `out`, in C order, with any cast that its dtype needs. All
/// parameters are checked first, and none is copied whole.
void fill_elements(const element_law& law, const operands& given, const origin& from,
                   const array& out);

/// The same for one value, without arrays. `out` has the law's type.
void draw_element(const element_law& law, const operands& given, const origin& from, void* out);

/// A scalar method, whose signature is (parameters..., size, dtype, ..., out).
struct scalar_method {
  std::shared_ptr<const element_law> wide;    ///< For float64 or int64.
  std::shared_ptr<const element_law> floats;  ///< For float32. It may be null.
  /// Whether `out` may have any strides, and gives the dtype if that is None.
  bool takes_any_out = true;
};

}  // namespace binding
