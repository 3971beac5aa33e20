// philox4x32 and philox4x64, the counter-based engines of C++26 (Salmon, Moraes, Dror and Shaw,
// 2011). They are small, and seed or skip in constant time. Users get them through random.hpp.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>

#include "../detail/base/entropy.hpp"
#include "../detail/engine/engine_base.hpp"
#include "../detail/engine/philox_kernel.hpp"
#include "../detail/law/bulk.hpp"

namespace ziggurat {
namespace detail {

template <class Part>
class philox : public engine_base<philox<Part>> {
 public:
  using result_type = Part;
  static constexpr std::size_t word_size = 8 * sizeof(Part);
  static constexpr std::size_t word_count = 4;
  static constexpr std::size_t round_count = philox_state<Part>::rounds;
  /// In the standard's order, which is the reverse of philox_state's.
  static constexpr std::array<Part, 2> multipliers{philox_state<Part>::multipliers[1],
                                                   philox_state<Part>::multipliers[0]};
  static constexpr std::array<Part, 2> round_consts{philox_state<Part>::key_steps[0],
                                                    philox_state<Part>::key_steps[1]};
  static constexpr Part default_seed = 20111115;
  static constexpr Part(min)() { return 0; }
  static constexpr Part(max)() { return (std::numeric_limits<Part>::max)(); }

  philox() : philox{default_seed} {}

  /// As in the standard, the seed is the first part of the key, and the rest of the state is 0.
  explicit philox(Part value) : state_{{value, 0}, {}} {}

  /// philox4x32 takes the seed as its key and the stream as the upper half of its counter, as
  /// cuRAND does. The key of philox4x64 is {seed, stream}.
  philox(std::uint64_t value, std::uint64_t stream)
      : state_{{Part(value), Part(narrow ? value >> 32 : stream)},
               {0, 0, Part(narrow ? stream : 0), Part(narrow ? stream >> 32 : 0)}} {}

  template <class Seed, class = if_seeds<Seed>>
  explicit philox(const Seed& value) : philox{static_cast<Part>(value)} {}
  template <class Seed, class Stream, class = if_seeds<Seed, Stream>>
  philox(const Seed& value, const Stream& stream)
      : philox{static_cast<std::uint64_t>(value), static_cast<std::uint64_t>(stream)} {}

  /// Takes the key from a seed sequence, such as std::seed_seq.
  template <class Sequence, class = if_seed_sequence<Sequence>>
  explicit philox(Sequence& sequence) {
    std::array<std::uint32_t, 4> key{};
    sequence.generate(key.data(), key.data() + sizeof(Part) / 2);
    *this = philox{join_halves(key[0], key[1]), join_halves(key[2], key[3])};
  }

  /// Seeded by the operating system. Throws std::runtime_error if that gives no entropy.
  static philox from_entropy() {
    const entropy key = require_entropy();
    return {join_halves(key[0], key[1]), join_halves(key[2], key[3])};
  }

  /// Sets the counter, which is given with its most significant part first.
  void set_counter(const std::array<Part, 4>& counter) {
    state_.counter = {counter[3], counter[2], counter[1], counter[0]};
    spent_ = 4;
  }

  ZIGGURAT_PUBLIC_INLINE Part operator()() {
    if (spent_ == 4) {
      refill();
    }
    return output_[spent_++];
  }

  void discard(unsigned long long count) {
    if (count <= 4 - spent_) {
      spent_ += static_cast<unsigned>(count);
      return;
    }
    count -= 4 - spent_;
    state_.advance(count / 4);
    spent_ = 4;
    if (count % 4 != 0) {
      refill();
      spent_ = static_cast<unsigned>(count % 4);
    }
  }

 private:
  friend engine_base<philox>;
  friend bulk_words<philox>;
  using kernel = philox_kernel<Part>;
  static constexpr bool narrow = sizeof(Part) == 4;
  static constexpr const char* kind = narrow ? "philox4x32" : "philox4x64";

  /// The key, the counter of the next result, and that result's index (0 to 3) in its output.
  using saved = state_words<7>;

  ZIGGURAT_NOINLINE void refill() {
    output_ = state_.output();
    state_.advance(1);
    spent_ = 0;
  }

  [[nodiscard]] philox_state<Part> current() const {
    philox_state<Part> state = state_;
    if (spent_ < 4) {
      state.step_back();
    }
    return state;
  }

  template <class Range>
  void copy_words(Range& range) {
    using std::begin;
    using std::end;
    auto first = begin(range);
    const auto last = end(range);
    if constexpr (has_distance<decltype(first), decltype(last)>) {
      constexpr std::size_t parts = kernel::size * 8 / sizeof(Part);
      for (; spent_ < 4 && first != last; ++first) {
        *first = (*this)();
      }
      while (last - first >= static_cast<std::ptrdiff_t>(parts)) {
        std::uint64_t words[kernel::size];
        simd::dispatch<block_kernel, simd::paths::up_to_256_bits>(kernel{state_, words});
        state_.advance(parts / 4);  // First, so that no word repeats if a store throws.
        for (std::size_t i = 0; i < parts; ++i) {
          *first = static_cast<Part>(narrow ? words[i / 2] >> (i % 2 == 0 ? 32 : 0) : words[i]);
          ++first;
        }
      }
    }
    for (; first != last; ++first) {
      *first = (*this)();
    }
  }

  [[nodiscard]] saved save() const {
    const auto [key, counter] = current();
    return {key[0], key[1], counter[0], counter[1], counter[2], counter[3], spent_ % 4};
  }

  bool restore(const saved& words) {
    philox found{};
    found.state_ = {{Part(words[0]), Part(words[1])},
                    {Part(words[2]), Part(words[3]), Part(words[4]), Part(words[5])}};
    found.discard(words[6] % 4);
    const bool good = found.save() == words;
    if (good) {
      *this = found;
    }
    return good;
  }

  philox_state<Part> state_{};  ///< Its counter is the one that `refill` encrypts next.
  std::array<Part, 4> output_{};
  unsigned spent_ = 4;
};

/// Philox keeps no block, so a long fill borrows this block engine on the stack. Its destructor
/// moves the real engine past the words that were used.
template <class Part>
class bulk_words<philox<Part>>
    : public block_engine<bulk_words<philox<Part>>, philox_kernel<Part>::size> {
  using kernel = philox_kernel<Part>;
  static constexpr unsigned parts = 8 / sizeof(Part);

 public:
  static constexpr bool borrowed = true;

  /// False for a short fill, and for a philox4x32 that has given half of a 64-bit word.
  static bool suits(const philox<Part>& engine, std::size_t count) {
    return count >= 64 && engine.spent_ % parts == 0;
  }

  ZIGGURAT_NOINLINE explicit bulk_words(philox<Part>& engine)
      : engine_{engine}, next_{engine.current()} {
    lead_ = engine.spent_ % 4 / parts;
    for (std::size_t i = 0; i < lead_; ++i) {
      (*this)();
    }
  }
  bulk_words(const bulk_words&) = delete;
  bulk_words& operator=(const bulk_words&) = delete;
  ZIGGURAT_NOINLINE ~bulk_words() {
    engine_.discard((made_ - (kernel::size - this->position_) - lead_) * parts);
  }

 private:
  friend typename bulk_words::block_engine;
  friend block_reader<bulk_words>;

  kernel next_block() {
    const kernel maker{next_, this->block_.data()};
    next_.advance(kernel::size / kernel::per_counter);
    made_ += kernel::size;
    return maker;
  }

  philox<Part>& engine_;
  philox_state<Part> next_;
  std::size_t lead_ = 0;
  std::uint64_t made_ = 0;
};

}  // namespace detail

/// Standard RandomNumberEngines that give the words of std::philox4x32 and std::philox4x64.
using philox4x32 = detail::philox<std::uint32_t>;
using philox4x64 = detail::philox<std::uint64_t>;

}  // namespace ziggurat
