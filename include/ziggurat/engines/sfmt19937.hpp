// The default engine: the SIMD-oriented Fast Mersenne Twister of Saito and Matsumoto (2008), with
// period 2^19937 - 1. Users name it, and thread_engine.hpp keeps one for each thread.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "../detail/base/entropy.hpp"
#include "../detail/base/errors.hpp"
#include "../detail/base/state_text.hpp"
#include "../detail/engine/block_engine.hpp"
#include "../detail/engine/jump.hpp"
#include "../detail/engine/sfmt_kernel.hpp"
#include "../detail/engine/sfmt_seeding.hpp"
#include "../tables/jumps.hpp"

namespace ziggurat {

/// A standard RandomNumberEngine that gives SFMT19937's published 64-bit output.
class sfmt19937 : public detail::block_engine<sfmt19937, 312> {
 public:
  sfmt19937() : sfmt19937{default_seed} {}

  /// A seed below 2^32 uses the published 32-bit seeding. A larger one is the key {low, high}.
  explicit sfmt19937(result_type value) {
    const std::array<std::uint32_t, 2> key{low(value), high(value)};
    start(key[1] == 0 ? detail::sfmt_seeding::from_word(key[0])
                      : detail::sfmt_seeding::from_key(key.data(), key.size()));
  }

  /// One of 2^64 streams of a seed: the key {seed low, seed high, stream low, stream high}.
  sfmt19937(result_type value, result_type stream) {
    const std::array<std::uint32_t, 4> key{low(value), high(value), low(stream), high(stream)};
    start(detail::sfmt_seeding::from_key(key.data(), key.size()));
  }

  template <class Seed, class = detail::if_seeds<Seed>>
  explicit sfmt19937(const Seed& value) : sfmt19937{static_cast<result_type>(value)} {}
  template <class Seed, class Stream, class = detail::if_seeds<Seed, Stream>>
  sfmt19937(const Seed& value, const Stream& stream)
      : sfmt19937{static_cast<result_type>(value), static_cast<result_type>(stream)} {}

  /// Takes the whole state from a seed sequence, such as std::seed_seq.
  template <class Sequence, class = detail::if_seed_sequence<Sequence>>
  explicit sfmt19937(Sequence& sequence) {
    detail::sfmt_seeding::state state{};
    sequence.generate(state.data(), state.data() + state.size());
    start(state);
  }

  /// The published seeding by a key of any length.
  static sfmt19937 from_key(const std::uint32_t* key, std::size_t size) {
    if (key == nullptr && size != 0) {
      detail::refuse("ziggurat: the key is a null pointer, but its size is not 0");
    }
    return sfmt19937{keyed{}, key, size};
  }

  /// Seeded by the operating system. Throws std::runtime_error if that gives no entropy.
  static sfmt19937 from_entropy() {
    const detail::entropy key = detail::require_entropy();
    return from_key(key.data(), key.size());
  }

 private:
  friend block_engine;
  friend engine_base;
  friend detail::block_reader<sfmt19937>;

  /// How many words of the block are spent (1 to 312), then the block.
  using saved = detail::state_words<313>;
  static constexpr const char* kind = "sfmt19937";

  struct keyed {};
  sfmt19937(keyed /*tag*/, const std::uint32_t* key, std::size_t size) {
    start(detail::sfmt_seeding::from_key(key, size));
  }

  static std::uint32_t low(result_type word) { return static_cast<std::uint32_t>(word); }
  static std::uint32_t high(result_type word) { return static_cast<std::uint32_t>(word >> 32); }

  void start(const detail::sfmt_seeding::state& state) {
    for (std::size_t i = 0; i < block_.size(); ++i) {
      block_[i] = detail::join_halves(state[2 * i], state[2 * i + 1]);
    }
    if (!detail::sfmt_seeding::has_full_period(state)) {
      block_[0] ^= 1;
    }
  }

  detail::sfmt_kernel next_block() { return {block_.data()}; }

  static constexpr std::uint64_t leap_from = 50'000;

  /// Jumps ahead by whole blocks. A template, so that only a program that skips compiles it.
  template <class Count>
  ZIGGURAT_NOINLINE void leap(Count blocks) {
    // A state is any 312 words in a row, so it is a window that slides over two blocks.
    std::uint64_t words[624];
    std::memcpy(words + 312, block_.data(), sizeof block_);
    detail::jump<312>(
        block_.data(), detail::jump_tables::sfmt, blocks * 156,
        [&words, at = std::size_t{312}]() mutable {
          if (at == 312) {
            std::memcpy(words, words + 312, sizeof words / 2);
            detail::simd::dispatch<detail::block_kernel, detail::simd::paths::up_to_256_bits>(
                detail::sfmt_kernel{words + 312});
            at = 0;
          }
          return words + (at += 2) - 2;
        });
  }

  [[nodiscard]] saved save() const {
    saved words{position_};
    for (std::size_t i = 0; i < block_.size(); ++i) {
      words[i + 1] = block_[i];
    }
    return words;
  }

  bool restore(const saved& words) {
    std::uint64_t any_bits = 0;
    for (std::size_t i = 1; i < words.size(); ++i) {
      any_bits |= words[i];
    }
    if (any_bits == 0 || words[0] == 0 || words[0] > block_.size()) {
      return false;
    }
    position_ = static_cast<std::size_t>(words[0]);
    for (std::size_t i = 0; i < block_.size(); ++i) {
      block_[i] = words[i + 1];
    }
    return true;
  }
};

/// The engine to use when there is no reason to choose another.
using default_engine = sfmt19937;

}  // namespace ziggurat
