// Checks, converts and draws from arrays of parameters whose type and number are known only at run
// time. The C, Python and Octave bindings call it, with a law from laws.hpp.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>

#include "engines.hpp"

namespace binding {

enum class number_type { real64, real32, int64, int32 };

template <class Number>
inline constexpr number_type type_of = std::is_floating_point_v<Number>
                                           ? (sizeof(Number) == 8 ? number_type::real64
                                                                  : number_type::real32)
                                           : (sizeof(Number) == 8 ? number_type::int64
                                                                  : number_type::int32);

/// Calls `use` with `data`, cast to a pointer to its true type.
template <class Use>
void with_type(const void* data, number_type type, Use use) {
  switch (type) {
    case number_type::real64:
      return use(static_cast<const double*>(data));
    case number_type::real32:
      return use(static_cast<const float*>(data));
    case number_type::int64:
      return use(static_cast<const std::int64_t*>(data));
    case number_type::int32:
      return use(static_cast<const std::int32_t*>(data));
  }
}

/// One parameter: a number for each element, or one for all.
struct column {
  const void* data = nullptr;
  number_type type = number_type::real64;
  bool is_one = true;
};

inline constexpr std::size_t most_parameters = 4;
using columns = std::array<column, most_parameters>;

/// Parameters as a law takes them, in doubles and 64-bit integers. If they are `fixed`, each is one
/// number.
struct parameter_block {
  std::array<const void*, most_parameters> data;
  std::size_t count;
  bool fixed;
};

/// One law, for one type of output. `check` throws std::invalid_argument for a bad parameter, and
/// `write` takes only a block that has passed it.
struct law_code {
  std::size_t arity;
  std::array<number_type, most_parameters> types;
  number_type output;
  void (*check)(const parameter_block&);
  void (*write)(const parameter_block&, void* out, words&);
};

/// Gives a law its parameters, a block at a time where they must be converted or repeated.
class block_reader {
 public:
  block_reader(const law_code& law, const columns& given, std::size_t count)
      : law_{law}, given_{given}, count_{count} {
    for (std::size_t i = 0; i < law.arity; ++i) {
      fixed_ = fixed_ && given[i].is_one;
      direct_ = direct_ && !given[i].is_one && given[i].type == law.types[i];
    }
  }

  [[nodiscard]] bool is_one_block() const { return fixed_ || direct_ || count_ <= block_size; }

  /// Calls `use(block, its first index)` on each block. A parameter error names its element.
  template <class Use>
  void visit(Use use) {
    const std::size_t step = is_one_block() ? count_ : block_size;
    std::size_t from = 0;
    do {
      const parameter_block block = read(from, std::min(step, count_ - from));
      try {
        use(block, from);
      } catch (const std::invalid_argument&) {
        name_the_element(block, from);
        throw;
      }
    } while ((from += step) < count_);
  }

 private:
  static constexpr std::size_t block_size = 1024;

  union buffer {
    std::array<double, block_size> reals;
    std::array<std::int64_t, block_size> wholes;
  };

  [[noreturn]] static void refuse_fraction(double x, std::size_t which, std::size_t index,
                                           bool is_one) {
    std::ostringstream message;
    message.precision(17);
    message << "ziggurat: parameter " << which + 1 << " must be a whole number, but is " << x;
    throw std::invalid_argument{message.str() +
                                (is_one ? "" : " at index " + std::to_string(index))};
  }

  template <class Number>
  const void* convert(std::size_t which, const Number* data, std::size_t from, std::size_t count) {
    const bool is_one = given_[which].is_one;
    const bool whole = law_.types[which] == number_type::int64;
    if (!is_one && type_of<Number> == law_.types[which]) {
      return data + from;
    }
    buffer& own = buffers_[which];
    const auto write = [&](auto& out) {
      using To = typename std::decay_t<decltype(out)>::value_type;
      if (!is_one) {
        std::transform(data + from, data + from + count, out.begin(),
                       [](Number x) { return static_cast<To>(x); });
      } else if (from == 0) {
        std::fill_n(out.begin(), fixed_ ? 1 : count, static_cast<To>(*data));
      }
    };
    if constexpr (std::is_floating_point_v<Number>) {
      for (std::size_t i = 0; whole && i < (is_one ? 1 : count); ++i) {
        const double x = data[is_one ? 0 : from + i];
        if (!(std::abs(x) < 0x1p63 && static_cast<double>(static_cast<std::int64_t>(x)) == x)) {
          refuse_fraction(x, which, from + i, is_one);
        }
      }
    }
    whole ? write(own.wholes) : write(own.reals);
    return &own;
  }

  parameter_block read(std::size_t from, std::size_t count) {
    parameter_block block{{}, count, fixed_};
    for (std::size_t i = 0; i < law_.arity; ++i) {
      with_type(given_[i].data, given_[i].type,
                [&](const auto* data) { block.data[i] = this->convert(i, data, from, count); });
    }
    return block;
  }

  /// Finds the bad element and throws with its overall index, since the library's message counts
  /// from the start of the block.
  void name_the_element(const parameter_block& block, std::size_t from) const {
    for (std::size_t i = 0; from > 0 && i < block.count; ++i) {
      parameter_block one{block.data, 1, true};
      for (std::size_t which = 0; which < law_.arity; ++which) {
        one.data[which] = static_cast<const char*>(block.data[which]) + 8 * i;
      }
      try {
        law_.check(one);
      } catch (const std::invalid_argument& refusal) {
        throw std::invalid_argument{refusal.what() + (" at index " + std::to_string(from + i))};
      }
    }
  }

  const law_code& law_;
  const columns& given_;
  std::size_t count_;
  bool fixed_ = true;
  bool direct_ = true;
  std::array<buffer, most_parameters> buffers_;
};

inline void check(const law_code& law, const columns& given, std::size_t count) {
  block_reader{law, given, count}.visit(
      [&](const parameter_block& block, std::size_t /*from*/) { law.check(block); });
}

/// Writes each element's `variate`. A bad parameter leaves the output and the source unchanged.
inline void draw(const law_code& law, const columns& given, void* out, std::size_t count,
                 words& source) {
  block_reader reader{law, given, count};
  if (!reader.is_one_block()) {
    check(law, given, count);
  }
  const std::size_t width =
      law.output == number_type::real64 || law.output == number_type::int64 ? 8 : 4;
  reader.visit([&](const parameter_block& block, std::size_t from) {
    if (reader.is_one_block()) {
      law.check(block);
    }
    law.write(block, static_cast<char*>(out) + from * width, source);
  });
}

}  // namespace binding
