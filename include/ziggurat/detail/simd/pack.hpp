// `pack`: a vector of any arithmetic type, with a number's operators, for the kernels of `each`.
//
// Unlike `reals`, it is not pinned: its floats may round differently from one path or compiler to
// the next. So it serves for integers, and for filters, whose error bounds cover that. It has no
// comparisons: subtract two vectors, and use `signs` or `if_negative`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"

namespace ziggurat::detail::simd {

template <class Isa, class Lane>
struct pack;

#ifdef ZIGGURAT_HAS_VECTOR_TYPES

template <class Lane, std::size_t Count>
struct vector_type {
  typedef Lane type __attribute__((vector_size(Count * sizeof(Lane))));  // NOLINT(*-using)
  /// The same vector, unaligned and free to alias. With memcpy, GCC leaves dead stack copies.
  // NOLINTNEXTLINE(*-using)
  typedef Lane in_memory __attribute__((vector_size(Count * sizeof(Lane)), aligned(1), may_alias));
};

/// Like `reals`, it holds two registers.
template <class Isa, class Lane>
struct pack {
  static constexpr std::size_t half = 8 * Isa::lanes / sizeof(Lane);
  static constexpr std::size_t size = 2 * half;
  static constexpr std::uint32_t every_lane = UINT32_MAX >> (32 - size);  ///< A full `signs` mask.
  using vector = typename vector_type<Lane, half>::type;

  vector low;
  vector high;

  ZIGGURAT_INLINE pack(const vector& first, const vector& second) : low(first), high(second) {}
  // Copied a register at a time. GCC would copy the whole through the stack.
  // NOLINTBEGIN(modernize-use-equals-default,bugprone-unhandled-self-assignment)
  ZIGGURAT_INLINE pack(const pack& other) : low(other.low), high(other.high) {}
  ZIGGURAT_INLINE pack& operator=(const pack& other) {
    low = other.low;
    high = other.high;
    return *this;
  }
  // NOLINTEND(modernize-use-equals-default,bugprone-unhandled-self-assignment)

  // NOLINTNEXTLINE(*-explicit-*): it is a number.
  ZIGGURAT_INLINE pack(Lane x) : low{}, high{} {
    Isa::spread(x, low);
    high = low;
  }

  ZIGGURAT_INLINE static pack load_bits(const void* from) {
    const auto* const at = static_cast<const typename vector_type<Lane, half>::in_memory*>(from);
    const vector first = at[0];
    const vector second = at[1];
    return {first, second};
  }
  ZIGGURAT_INLINE static pack load(const Lane* from) { return load_bits(from); }

  /// The top 32 bits of each of `size` words.
  ZIGGURAT_INLINE static pack load_top_halves(const std::uint64_t* words) {
    const pack first = load_bits(words);
    const pack second = load_bits(words + half);
    pack tops = first;
    first.odd_lanes(tops.low, std::make_index_sequence<half>{});
    second.odd_lanes(tops.high, std::make_index_sequence<half>{});
    return tops;
  }

  /// Converts each lane to To, of any width, which must be able to hold it.
  template <class To>
  ZIGGURAT_INLINE void store(To* to) const {
    using converted = typename vector_type<To, half>::type;
    auto* const at = reinterpret_cast<typename vector_type<To, half>::in_memory*>(to);
    at[0] = __builtin_convertvector(low, converted);
    at[1] = __builtin_convertvector(high, converted);
  }

  /// The same values in another type of the same width.
  template <class To>
  [[nodiscard]] ZIGGURAT_INLINE pack<Isa, To> to() const {
    using converted = typename pack<Isa, To>::vector;
    return {__builtin_convertvector(low, converted), __builtin_convertvector(high, converted)};
  }
  /// The floor, for doubles from 0 to below 2^31.
  [[nodiscard]] ZIGGURAT_INLINE pack whole_part() const {
    using ints = typename vector_type<std::int32_t, half>::type;
    return {__builtin_convertvector(__builtin_convertvector(low, ints), vector),
            __builtin_convertvector(__builtin_convertvector(high, ints), vector)};
  }
  /// The same bits, read as another type.
  template <class To>
  [[nodiscard]] ZIGGURAT_INLINE pack<Isa, To> as() const {
    using other = typename pack<Isa, To>::vector;
    return {other(low), other(high)};
  }

  ZIGGURAT_INLINE friend pack operator+(const pack& a, const pack& b) {
    return {a.low + b.low, a.high + b.high};
  }
  ZIGGURAT_INLINE friend pack operator-(const pack& a, const pack& b) {
    return {a.low - b.low, a.high - b.high};
  }
  ZIGGURAT_INLINE friend pack operator*(const pack& a, const pack& b) {
    return {a.low * b.low, a.high * b.high};
  }
  ZIGGURAT_INLINE friend pack operator/(const pack& a, const pack& b) {
    return {a.low / b.low, a.high / b.high};
  }
  ZIGGURAT_INLINE friend pack operator&(const pack& a, const pack& b) {
    return {a.low & b.low, a.high & b.high};
  }
  ZIGGURAT_INLINE friend pack operator|(const pack& a, const pack& b) {
    return {a.low | b.low, a.high | b.high};
  }
  ZIGGURAT_INLINE friend pack operator^(const pack& a, const pack& b) {
    return {a.low ^ b.low, a.high ^ b.high};
  }
  ZIGGURAT_INLINE friend pack operator<<(const pack& a, int bits) {
    return {a.low << bits, a.high << bits};
  }
  ZIGGURAT_INLINE friend pack operator>>(const pack& a, int bits) {
    return {a.low >> bits, a.high >> bits};
  }

  ZIGGURAT_INLINE friend pack lesser(const pack& a, const pack& b) {
    vector first = a.low;
    vector second = a.high;
    Isa::keep_lesser(first, b.low);
    Isa::keep_lesser(second, b.high);
    return {first, second};
  }
  ZIGGURAT_INLINE friend pack greater(const pack& a, const pack& b) {
    vector first = a.low;
    vector second = a.high;
    Isa::keep_greater(first, b.low);
    Isa::keep_greater(second, b.high);
    return {first, second};
  }

  /// A mask whose bit i is the sign bit of lane i.
  ZIGGURAT_INLINE friend std::uint32_t signs(const pack& x) {
    if constexpr (sizeof(Lane) == 4) {
      using singles = typename Isa::singles;
      return Isa::signs(singles(x.low)) | Isa::signs(singles(x.high)) << half;
    } else {
      using words = typename Isa::words;
      return Isa::top_bits(words(x.low)) | Isa::top_bits(words(x.high)) << half;
    }
  }

  /// Takes `then` in each lane where `test` has its sign bit set, and `otherwise` in the rest.
  ZIGGURAT_INLINE friend pack if_negative(const pack& test, const pack& then,
                                          const pack& otherwise) {
    using bits = std::conditional_t<sizeof(Lane) == 4, std::int32_t, std::int64_t>;
    const auto mask = test.template as<bits>() >> (8 * sizeof(Lane) - 1);
    const auto kept = otherwise.template as<bits>();
    return (kept ^ ((kept ^ then.template as<bits>()) & mask)).template as<Lane>();
  }

  // These are for floats alone.
  ZIGGURAT_INLINE friend pack multiply_add(const pack& a, const pack& b, const pack& c) {
    vector first = a.low;
    vector second = a.high;
    Isa::multiply_add(first, b.low, c.low);
    Isa::multiply_add(second, b.high, c.high);
    return {first, second};
  }
  ZIGGURAT_INLINE friend pack sqrt(const pack& x) {
    pack root = x;
    Isa::take_root(root.low);
    Isa::take_root(root.high);
    return root;
  }
  ZIGGURAT_INLINE friend bool all_negative(const pack& x) {
    using words = typename Isa::words;
    return Isa::signs(vector(words(x.low) & words(x.high))) == every_lane >> half;
  }
  ZIGGURAT_INLINE friend pack abs(const pack& x) {
    return (x.template as<std::int32_t>() & INT32_MAX).template as<Lane>();
  }

 private:
  template <std::size_t... Index>
  ZIGGURAT_INLINE void odd_lanes(vector& odd, std::index_sequence<Index...> /*all*/) const {
#ifdef __clang__
    odd = __builtin_shufflevector(low, high, (2 * Index + 1)...);
#else
    odd = __builtin_shuffle(low, high, vector{(2 * Index + 1)...});
#endif
  }
};

#endif

}  // namespace ziggurat::detail::simd
