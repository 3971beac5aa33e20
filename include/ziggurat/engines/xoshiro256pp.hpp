// Blackman and Vigna's xoshiro256++ (2021): an engine of 32 bytes, for programs that draw one value
// at a time, or keep a stream for each particle, person or pair.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "../detail/base/entropy.hpp"
#include "../detail/base/errors.hpp"
#include "../detail/base/state_text.hpp"
#include "../detail/engine/engine_base.hpp"
#include "../detail/engine/jump.hpp"
#include "../detail/engine/xoshiro_seeding.hpp"
#include "../tables/jumps.hpp"

namespace ziggurat {

/// A standard RandomNumberEngine that is trivially copyable, and takes a few nanoseconds to make.
class xoshiro256pp : public detail::engine_base<xoshiro256pp> {
 public:
  using result_type = std::uint64_t;
  static constexpr result_type default_seed = 5489;
  static constexpr result_type(min)() { return 0; }
  static constexpr result_type(max)() { return UINT64_MAX; }

  xoshiro256pp() : xoshiro256pp{default_seed} {}

  /// The stream of a seed and up to three keys, of any integer types. A key that is left out is 0.
  template <class Seed, class = detail::if_seeds<Seed>>
  ZIGGURAT_PUBLIC_INLINE explicit xoshiro256pp(const Seed& value) : xoshiro256pp{value, 0} {}

  template <class Seed, class A, class B = int, class C = int,
            class = detail::if_seeds<Seed, A, B, C>>
  ZIGGURAT_PUBLIC_INLINE xoshiro256pp(const Seed& value, const A& a, const B& b = 0, const C& c = 0)
      : state_{detail::xoshiro_seeding::from_keys(
            static_cast<result_type>(value), static_cast<result_type>(a),
            static_cast<result_type>(b), static_cast<result_type>(c))} {}

  /// Takes the state from a seed sequence, such as std::seed_seq.
  template <class Sequence, class = detail::if_seed_sequence<Sequence>>
  explicit xoshiro256pp(Sequence& sequence)
      : state_{detail::xoshiro_seeding::from_sequence(sequence)} {}

  /// Sets the reference implementation's four words. Throws std::invalid_argument if all are 0.
  static xoshiro256pp from_state(const std::array<std::uint64_t, 4>& state) {
    xoshiro256pp engine;
    if (!engine.restore(state)) {
      detail::refuse("ziggurat: the state of xoshiro256pp must not be all 0");
    }
    return engine;
  }

  /// Seeded by the operating system. Throws std::runtime_error if that gives no entropy.
  static xoshiro256pp from_entropy() {
    return from_state(detail::xoshiro_seeding::from_key(detail::require_entropy()));
  }

  /// Starts again, as the constructor with the same arguments would.
  template <class... Arguments>
  void seed(Arguments&&... arguments) {
    *this = xoshiro256pp(arguments...);
  }

  /// The next 64 random bits.
  ZIGGURAT_PUBLIC_INLINE result_type operator()() {
    auto& [a, b, c, d] = state_;
    const result_type sum = a + d;
    const result_type word = ((sum << 23) | (sum >> 41)) + a;
    detail::xoshiro_step(a, b, c, d);
    return word;
  }

  /// Skips `count` words, in time that grows with the logarithm of `count`.
  void discard(unsigned long long count) {
    if (count < 2000) {  // A jump takes about as long as this many steps.
      for (; count > 0; --count) {
        (*this)();
      }
      return;
    }
    detail::jump<4>(state_.data(), detail::jump_tables::xoshiro, count,
                    [s = state_, first = true]() mutable {
                      if (!std::exchange(first, false)) {
                        detail::xoshiro_seeding::step(s);
                      }
                      return s.data();
                    });
  }

  /// The next `count` words at once, as `each` takes them.
  void write_words(std::uint64_t* out, std::size_t count) {
    xoshiro256pp own = *this;  // A copy, which no store can alias, and so stays in registers.
    for (std::size_t i = 0; i < count; ++i) {
      out[i] = own();
    }
    *this = own;
  }

 private:
  friend engine_base;
  static constexpr const char* kind = "xoshiro256pp";

  template <class Range>
  void copy_words(Range& range) {
    for (auto&& element : range) {
      element = (*this)();
    }
  }

  [[nodiscard]] detail::state_words<4> save() const { return state_; }

  bool restore(const detail::state_words<4>& words) {
    const bool is_good = !detail::xoshiro_seeding::is_zero(words);
    if (is_good) {
      state_ = words;
    }
    return is_good;
  }

  detail::xoshiro_seeding::state state_;
};

}  // namespace ziggurat
