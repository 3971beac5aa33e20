// Octave's functions as laws of the bindings' table: those of a fast stream, and binornd and
// nbinrnd of any. Each element takes one word, a NaN too.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "../bindings/any_negative_binomial.hpp"

namespace binding {

using pair = std::array<double, 2>;

inline bool is_positive(double x) { return std::isfinite(x) && x > 0; }

/// An element's parameters as its law takes them.
struct reading {
  pair parameters;
  bool is_nan = false;
  double mean = 0;  ///< Of a count that is too large for an integer, and so is drawn as a gamma.
};

/// These suit every law, so that a NaN can take its word.
inline constexpr reading no_value{{1, 1}, true};

inline reading read_normal(pair p) {
  return std::isfinite(p[0]) && std::isfinite(p[1]) && p[1] >= 0 ? reading{p} : no_value;
}
inline reading read_positive(pair p) {
  return is_positive(p[0]) && is_positive(p[1]) ? reading{p} : no_value;
}
inline reading read_exponential(pair p) {
  return is_positive(p[0]) && is_positive(1 / p[0]) ? reading{{1 / p[0], 1}} : no_value;
}
inline reading read_poisson(pair p) {
  return !std::isfinite(p[0]) || p[0] < 0 ? no_value
         : p[0] < 0x1p63                  ? reading{p}
                                          : reading{{1, 1}, false, p[0]};
}
inline reading read_binomial(pair p) {
  return p[0] >= 0 && p[0] < 0x1p63 && p[0] == std::floor(p[0]) && p[1] >= 0 && p[1] <= 1
             ? reading{p}
             : no_value;
}
inline reading read_negative_binomial(pair p) {
  return is_positive(p[0]) && p[1] > 0 && p[1] <= 1 && p[0] * ((1 - p[1]) / p[1]) < 0x1p62
             ? reading{p}
             : no_value;
}

/// Draws a Law of the table, whose parameters `Read` makes of Octave's.
template <class Law, reading (*Read)(pair)>
struct table_writer {
  /// `at(i)` gives the parameters of element i, which are all the same if they are `scalars`.
  template <class Real, class At>
  static void write(Real* out, std::size_t count, any_engine& engine, bool scalars, At at) {
    std::array<double, block> firsts;
    std::array<double, block> seconds;
    std::array<reading, block> readings;
    std::array<std::uint64_t, block> buffer;
    const columns given{{{firsts.data(), number_type::real64, scalars},
                         {seconds.data(), number_type::real64, scalars}}};
    for (std::size_t done = 0; done < count; done += block) {
      const std::size_t size = std::min(block, count - done);
      bool plain = true;
      for (std::size_t i = 0; i < (scalars ? 1 : size); ++i) {
        const reading& own = readings[i] = Read(at(done + i));
        firsts[i] = own.parameters[0];
        seconds[i] = own.parameters[1];
        plain = plain && !own.is_nan && own.mean == 0;
      }
      const std::uint64_t* const taken = words{engine, size}.lend_words(buffer.data(), size);
      draw_block(given, out + done, size, words{span<const std::uint64_t>{taken, size}});
      for (std::size_t i = 0; !plain && i < size; ++i) {
        if (const reading& own = readings[scalars ? 0 : i]; own.is_nan) {
          out[done + i] = NAN;
        } else if (own.mean > 0) {
          out[done + i] = static_cast<Real>(
              ziggurat::variate(ziggurat::gamma_distribution{own.mean}, taken[i]));
        }
      }
    }
  }

 private:
  static constexpr std::size_t block = 1024;

  template <class Real>
  static void draw_block(const columns& given, Real* out, std::size_t size, words source) {
    if constexpr (std::is_integral_v<typename Law::value>) {
      std::array<std::int64_t, block> counts;
      draw(Law::template code<>, given, counts.data(), size, source);
      std::transform(counts.data(), counts.data() + size, out,
                     [](std::int64_t k) { return static_cast<Real>(k); });
    } else {
      draw(Law::template code<Real>, given, out, size, source);
    }
  }
};

}  // namespace binding
