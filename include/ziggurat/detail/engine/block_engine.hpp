// The base of the engines that make a block of words at a time: SFMT, xoshiro, and the temporary
// ones of Philox and `keyed`. `fill`, the sampler and `each` read a block through `block_reader`.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"
#include "../simd/dispatch.hpp"
#include "engine_base.hpp"
#include "words.hpp"

namespace ziggurat::detail {

template <class Engine>
class block_reader;

/// How many words a kernel takes at a time.
inline constexpr std::size_t group_size = 16;

/// A Maker is the vector code of an engine: its `make<Isa>(follow)` writes the engine's next `size`
/// words at `block`. After each group of words it may call `follow()`, the follower, so that a
/// sampler can use them in the same loop. `interleaves` says whether that is faster.
///
/// This kernel runs a Maker with no follower.
struct block_kernel {
  struct nobody {
    ZIGGURAT_INLINE void operator()() const {}
  };

  template <class Isa, class Maker>
  ZIGGURAT_INLINE static void run(Maker maker) {
    nobody follow;
    maker.template make<Isa>(follow);
  }
};

/// The paths that speed up a Maker with no follower.
template <class Maker>
inline constexpr simd::paths widest_paths = simd::paths::all;

/// `Engine::next_block()` gives the Maker that overwrites `block_` with the words that follow it.
/// `Engine::leap(n)` jumps over n blocks, which beats making them once n is `leap_from` or more.
template <class Engine, std::size_t BlockSize>
class block_engine : public word_source, public engine_base<Engine> {
 public:
  static constexpr result_type default_seed = 5489;

  /// The next 64 random bits.
  ZIGGURAT_PUBLIC_INLINE result_type operator()() {
    std::size_t position = position_;
    if (!ZIGGURAT_LIKELY(position != BlockSize)) {
      refill();
      position = 0;
    }
    position_ = position + 1;
    return block_[position];
  }

  /// Skips `count` words, in time that grows with the logarithm of `count`.
  void discard(unsigned long long count) {
    if (count > BlockSize - position_) {
      count -= BlockSize - position_;
      unsigned long long blocks = (count - 1) / BlockSize;
      count -= blocks * BlockSize;
      if (blocks >= Engine::leap_from) {
        this->self().leap(std::exchange(blocks, 0));
      }
      do {
        refill();
      } while (blocks-- > 0);
    }
    position_ += static_cast<std::size_t>(count);
  }

 private:
  friend Engine;
  friend engine_base<Engine>;
  friend block_reader<Engine>;

  template <class Range>
  void copy_words(Range& range) {
    using std::begin;
    using std::end;
    if constexpr (std::is_same_v<decltype(begin(range)), std::uint64_t*> &&
                  std::is_same_v<decltype(end(range)), std::uint64_t*>) {
      block_reader<Engine> reader{this->self()};
      for (std::uint64_t* out = begin(range); out != end(range);) {
        const std::size_t count = reader.ready(static_cast<std::size_t>(end(range) - out));
        std::memcpy(out, reader.words(), count * sizeof *out);
        reader.skip(count);
        out += count;
      }
    } else {
      copy_singly(range);
    }
  }

  template <class Range>
  void copy_singly(Range& range) {
    // The position is a local, since a store to the range could alias a member. The destructor
    // writes it back, even if a store throws.
    struct cursor {
      std::size_t& kept;
      std::size_t position;
      ~cursor() { kept = position; }
    } at{position_, position_};
    for (auto&& element : range) {
      if (!ZIGGURAT_LIKELY(at.position != BlockSize)) {
        refill();
        at.position = 0;
      }
      element = block_[at.position++];
    }
  }

  ZIGGURAT_NOINLINE void refill() {
    simd::dispatch<block_kernel, simd::paths::up_to_256_bits>(this->self().next_block());
    position_ = 0;
  }

  // With a greater alignment, GCC prints an ABI note wherever an engine is passed by value.
  alignas(16) std::array<std::uint64_t, BlockSize> block_{};
  /// How many words of the block are spent. A block is made only when its first word is wanted.
  std::size_t position_ = BlockSize;
};

/// Lets a kernel read an engine's block in place.
template <class Engine>
class block_reader {
 public:
  static constexpr std::size_t block_size = sizeof(Engine::block_) / sizeof(std::uint64_t);

  explicit block_reader(Engine& engine) : engine_{engine} {}

  [[nodiscard]] bool spent() const { return engine_.position_ == block_size; }

  /// Gives the Maker of the next block, all of whose words the caller takes. Only if `spent()`.
  auto take_block() { return engine_.next_block(); }

  /// How many words are waiting at `words()`: at least one, and at most `wanted`.
  std::size_t ready(std::size_t wanted) {
    if (spent()) {
      engine_.refill();
    }
    const std::size_t left = block_size - engine_.position_;
    return left < wanted ? left : wanted;
  }
  /// After `take_block`, and once its Maker has run: offers those words again at `words()`.
  void rewind() { engine_.position_ = 0; }
  [[nodiscard]] const std::uint64_t* words() const {
    return engine_.block_.data() + engine_.position_;
  }
  void skip(std::size_t count) { engine_.position_ += count; }

  /// Only a hint to GCC, for use after a branch that may have drawn words out of line: it keeps the
  /// position in a register, so that a loop's next draw does not wait for a store.
  ZIGGURAT_INLINE void hold_position() const {
#ifdef ZIGGURAT_GNU
    __asm__ volatile("" : : "r"(engine_.position_));
#endif
  }

 private:
  Engine& engine_;
};

/// Specialised to lend a block during `fill` to an engine that keeps none, such as Philox.
template <class Engine>
class bulk_words {
 public:
  static constexpr bool borrowed = false;
};

/// False for a class derived from a block engine, which may override the words that it gives.
template <class Engine, std::size_t BlockSize>
std::true_type is_block_engine_test(block_engine<Engine, BlockSize>*);
template <class Engine>
std::false_type is_block_engine_test(...);
template <class Engine>
inline constexpr bool is_block_engine =
    decltype(is_block_engine_test<Engine>(static_cast<Engine*>(nullptr)))::value;

}  // namespace ziggurat::detail
