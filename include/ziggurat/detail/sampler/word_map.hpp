// The loop that fills an array for a sampler's plan: it applies a Map, a pure function from a word
// to its values, to an engine's words on vectors. A group is the `group_size` words of one step.
// Here a miss is any word that the kernel leaves to scalar code.
//
// A Map has
//   result_type, per_word     a value's type, and whether a word gives one or two (low half first);
//   map(word, half)           the word's value number `half`, in scalar code, even for a miss;
//   map.group<Isa>(in, out)   writes a group's values, and returns a mask of its misses, whose
//                             values are garbage: bit 2 i + half for word i. With one value a word,
//                             either of the two bits will do.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "../base/config.hpp"
#include "../engine/block_engine.hpp"
#include "../math/real.hpp"
#include "../math/wide.hpp"
#include "../simd/dispatch.hpp"

namespace ziggurat::detail {

/// The most words that one run of a kernel takes.
inline constexpr std::size_t most_mapped = 512;

/// Misses wait here until their values are worked out together, which lets the processor overlap
/// the work of one with that of the next.
template <class Map>
class miss_queue {
 public:
  using result_type = typename Map::result_type;

  explicit miss_queue(const Map& map) : map_{map} {}

  [[nodiscard]] const Map& map() const { return map_; }

  ZIGGURAT_INLINE void push(std::uint64_t word, std::size_t half, result_type* out) {
    waiting_[size_++] = {word, half, out};
  }

  /// Call this only between kernels. A miss may call a user's function, which may throw, and inside
  /// a kernel that would leave the engine half way through a block.
  void make_room() {
    if (size_ >= batch) {
      settle();
    }
  }

  ZIGGURAT_NOINLINE void settle() {
    for (std::size_t i = 0; i < size_; ++i) {
      *waiting_[i].out = map_(waiting_[i].word, waiting_[i].half);
    }
    size_ = 0;
  }

 private:
  static constexpr std::size_t batch = 48;
  static constexpr std::size_t capacity = batch + (most_mapped + group_size) * Map::per_word;

  struct miss {
    std::uint64_t word;
    std::size_t half;
    result_type* out;
  };

  const Map& map_;
  std::size_t size_ = 0;
  miss waiting_[capacity];
};

template <class Map>
ZIGGURAT_INLINE void map_each(const Map& map, const std::uint64_t* words, std::size_t count,
                              typename Map::result_type* out) {
  for (std::size_t i = 0; i < count * Map::per_word; ++i) {
    out[i] = map(words[i / Map::per_word], i % Map::per_word);
  }
}

/// A Maker (see engine/block_engine.hpp) of from `group_size` to `most_mapped` existing words.
struct made_words {
  const std::uint64_t* block;
  std::size_t size;

  template <class Isa, class Follower>
  ZIGGURAT_INLINE void make(Follower& /*follow*/) const {}
};

/// Makes a block of words and maps them in one loop. Making later words then keeps the vector units
/// busy while the lookups for earlier ones wait on loads. Without vectors it takes only
/// `made_words`.
class map_kernel {
 public:
  template <class Isa, class Maker, class Map>
  ZIGGURAT_INLINE static void run(Maker maker, miss_queue<Map>* misses,
                                  typename Map::result_type* out) {
    if constexpr (Isa::lanes > 1) {
      mapper<Isa, Map> next{misses->map(), *misses, maker.block, out};
      maker.template make<Isa>(next);
      while (next.done < maker.size) {
        if (!ZIGGURAT_LIKELY(next.done + group_size <= maker.size)) {
          next.queue_misses();
          next.done = maker.size - group_size;  // The last group overlaps the one before.
        }
        next();
      }
      next.queue_misses();
    } else {
      static_assert(std::is_same_v<Maker, made_words>);
      const Map map = misses->map();  // A copy, which no store can alias.
      map_each(map, maker.block, maker.size, out);
    }
  }

 private:
  /// Each call maps the next group.
  template <class Isa, class Map>
  struct mapper {
    const Map map;
    miss_queue<Map>& misses;
    const std::uint64_t* in;
    typename Map::result_type* out;
    std::size_t done = 0;
    std::uint32_t missed = 0;

    ZIGGURAT_INLINE void operator()() {
      const std::uint32_t next = map.template group<Isa>(in + done, out + done * Map::per_word);
      // Handle the previous group's misses now: its mask is ready, so the branch does not stall.
      queue_misses();
      missed = next;
      done += group_size;
    }

    ZIGGURAT_INLINE void queue_misses() {
      for (; !ZIGGURAT_LIKELY(missed == 0); missed &= missed - 1) {
        const std::size_t word = done - group_size + lowest_bit(missed) / 2;
        const std::size_t half = lowest_bit(missed) % Map::per_word;
        misses.push(in[word], half, out + word * Map::per_word + half);
      }
    }
  };
};

/// Runs two kernels that other Makers and Maps share, so that this pair costs little to compile.
template <class Maker, class Map>
ZIGGURAT_NOINLINE void make_then_map(Maker maker, miss_queue<Map>* misses,
                                     typename Map::result_type* out) {
  simd::dispatch<block_kernel, widest_paths<Maker>>(maker);
  simd::dispatch<map_kernel, simd::paths::all>(made_words{maker.block, maker.size}, misses, out);
}

/// Makes a block and maps it, in one loop where that is faster.
template <class Maker, class Map>
ZIGGURAT_INLINE void make_and_map(Maker maker, miss_queue<Map>* misses,
                                  typename Map::result_type* out) {
  if constexpr (Maker::interleaves) {
    if (simd::has_vectors()) {
      return simd::dispatch<map_kernel, simd::paths::vectors_only>(maker, misses, out);
    }
  }
  make_then_map(maker, misses, out);
}

/// Writes the values of an engine's next `count` words.
template <class Map, class Engine>
void map_words(const Map& map, Engine& engine, std::size_t count, typename Map::result_type* out) {
  block_reader<Engine> reader{engine};
  static_assert(block_reader<Engine>::block_size <= most_mapped);
  miss_queue<Map> misses{map};
  while (count > 0) {
    std::size_t done = reader.block_size;
    if (count >= done && reader.spent()) {
      make_and_map(reader.take_block(), &misses, out);
    } else {
      done = reader.ready(count);
      const made_words ready{reader.words(), done};
      reader.skip(done);
      if (done >= group_size) {
        simd::dispatch<map_kernel, simd::paths::up_to_avx2>(ready, &misses, out);
      } else {
        map_each(map, ready.block, done, out);
      }
    }
    misses.make_room();
    out += done * Map::per_word;
    count -= done;
  }
  misses.settle();
}

}  // namespace ziggurat::detail
