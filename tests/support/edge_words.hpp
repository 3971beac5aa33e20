// Holds a Map's kernel to its scalar call, on words that an engine would take years to give. No
// test framework is used, so that the digests can run this under an emulator.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>
#include <ziggurat/sampler.hpp>

namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces): as in programs/digests.hpp.

/// Each edge of the position in each slot, for both halves of a word, beside hits and misses.
inline std::vector<std::uint64_t> edge_words() {
  std::vector<std::uint64_t> words;
  for (std::uint64_t slot = 0; slot < ziggurat::detail::slot_count; ++slot) {
    const std::uint64_t other = slot * 1237 % ziggurat::detail::slot_count;
    for (const int bit : {0, 1, 8, 9, 11, 12, 20, 21, 32, 51, 52, 53}) {
      for (const std::uint64_t low : {(1ULL << bit) - 1, (1ULL << bit) % (1ULL << 53)}) {
        words.push_back(slot << 53 | low);
      }
    }
    for (const std::uint64_t low : {0U, 0x1ffU, 0x200U, 0xfffffU, 0x100000U, 0x1fffffU}) {
      words.push_back((other << 21 | low) << 32 | slot << 21 | low);
    }
  }
  return words;
}

/// On the active path.
template <class Map>
bool kernel_agrees(const Map& map) {
  namespace detail = ziggurat::detail;
  using values = std::vector<typename Map::result_type>;
  const std::vector<std::uint64_t> words = edge_words();
  values expected(words.size() * Map::per_word);
  detail::map_each(map, words.data(), words.size(), expected.data());

  values got(expected.size());
  detail::miss_queue<Map> misses{map};
  // Batches of many sizes, so that a miss falls on each lane, and where two groups overlap.
  for (std::size_t done = 0, size = 16; done < words.size(); done += size++) {
    const std::size_t start = std::min(done, words.size() - size);
    detail::simd::dispatch<detail::map_kernel, detail::simd::paths::all>(
        detail::made_words{&words[start], size}, &misses, &got[start * Map::per_word]);
    misses.make_room();
  }
  misses.settle();
  return got == expected;
}

}  // namespace
