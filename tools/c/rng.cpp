// Generators: their seeds, states and failures, and the draws that need no law's code.
#include "rng.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <vector>
#include <ziggurat/shuffle.hpp>

namespace c_api {

ZIGGURAT_NOINLINE int report(ziggurat_rng& rng) noexcept {
  const auto tell = [&](const char* message, int status) {
    std::snprintf(rng.message.data(), rng.message.size(), "%s", message);
    return status;
  };
  const char* const no_memory = "ziggurat: there is not enough memory";
  try {
    throw;
  } catch (const failure& error) {
    return tell(error.what(), error.status);
  } catch (const std::bad_alloc&) {
    return tell(no_memory, ZIGGURAT_NO_MEMORY);
  } catch (const std::length_error&) {
    return tell(no_memory, ZIGGURAT_NO_MEMORY);
  } catch (const std::exception& error) {
    return tell(error.what(), ZIGGURAT_BAD_PARAMETER);
  } catch (...) {
    return tell("ziggurat: the density's function threw an exception", ZIGGURAT_BAD_PARAMETER);
  }
}

binding::any_engine& engine_of(ziggurat_rng& rng) {
  if (rng.keyed) {
    throw failure{ZIGGURAT_BAD_PARAMETER, "a keyed generator has no stream. Seed it first"};
  }
  return rng.engine;
}

void require_rows(std::size_t count, std::size_t length) {
  if (length > 0 && count > PTRDIFF_MAX / sizeof(double) / length) {
    throw failure{ZIGGURAT_BAD_SHAPE, "no array has " + std::to_string(count) + " rows of " +
                                          std::to_string(length) + " elements"};
  }
}

binding::words words_of(ziggurat_rng& rng, std::size_t count, std::vector<std::uint64_t>& kept) {
  if (!rng.keyed) {
    return {rng.engine, count};
  }
  const auto& [seed, ids, step, width] = *rng.keyed;
  if (ids.count * width != count) {
    throw failure{ZIGGURAT_BAD_SHAPE,
                  "the output must have " +
                      (width == 1 ? "an element" : std::to_string(width) + " elements") +
                      " for each of the " + std::to_string(ids.count) + " ids, but has " +
                      std::to_string(count)};
  }
  if (width == 1 || count == 0) {
    return {seed, ids, step};
  }
  kept.resize(count);
  for (std::size_t place = 0; place < width; ++place) {
    binding::words own{seed, ids, step * width + place};
    for (std::size_t i = place; i < count; i += width) {
      kept[i] = own();
    }
  }
  return binding::words{binding::span<const std::uint64_t>{kept.data(), count}};
}

// Out of line, to keep the function of each law small.
ZIGGURAT_NOINLINE int draw(ziggurat_rng* rng, const binding::law_code& law, void* out,
                           std::size_t count, const binding::columns& given) noexcept {
  return guarded(rng, [&] {
    require(out, "out", count);
    for (std::size_t i = 0; i < law.arity; ++i) {
      require(given[i].data, "a parameter", given[i].is_one ? 1 : count);
    }
    std::vector<std::uint64_t> kept;
    binding::words source = words_of(*rng, count, kept);
    binding::draw(law, given, out, count, source);
  });
}

namespace {

/// An item of a common size is moved as a whole. It need not be aligned.
template <std::size_t Size>
ZIGGURAT_NOINLINE void shuffle_whole(void* items, std::size_t count, binding::any_engine& engine) {
  auto* const first = static_cast<std::array<unsigned char, Size>*>(items);
  std::visit([=](auto& own) { ziggurat::shuffle(first, first + count, own); }, engine);
}

void shuffle_any(char* items, std::size_t count, std::size_t size, binding::any_engine& engine) {
  std::vector<std::size_t> order(count);
  const std::vector<char> before(items, items + count * size);
  std::iota(order.begin(), order.end(), std::size_t{0});
  shuffle_whole<sizeof(std::size_t)>(order.data(), count, engine);
  for (std::size_t i = 0; i < count; ++i) {
    std::copy_n(before.data() + order[i] * size, size, items + i * size);
  }
}

}  // namespace
}  // namespace c_api

using c_api::engine_of;
using c_api::guarded;
using c_api::require;

ziggurat_rng* ziggurat_new(const char* engine, uint64_t seed, uint64_t stream) {
  try {
    require(engine, "engine");
    return new ziggurat_rng{binding::seeded_engine(engine, seed, stream)};
  } catch (const std::exception&) {
    return nullptr;
  }
}

void ziggurat_free(ziggurat_rng* rng) { delete rng; }

size_t ziggurat_size() { return sizeof(ziggurat_rng) + alignof(ziggurat_rng); }

// The first byte says how far in the generator lies. A copy may have to shift it, to align it
// again.
ziggurat_rng* ziggurat_in(void* memory) {
  static_assert(alignof(ziggurat_rng) <= UINT8_MAX);
  if (memory == nullptr) {
    return nullptr;
  }
  auto* const bytes = static_cast<std::uint8_t*>(memory);
  const auto offset = static_cast<std::uint8_t>(
      alignof(ziggurat_rng) - reinterpret_cast<std::uintptr_t>(memory) % alignof(ziggurat_rng));
  if (*bytes == 0) {
    new (bytes + offset) ziggurat_rng{ziggurat::xoshiro256pp_x8{0}};
  } else if (*bytes != offset) {
    std::memmove(bytes + offset, bytes + *bytes, sizeof(ziggurat_rng));
  }
  *bytes = offset;
  return std::launder(reinterpret_cast<ziggurat_rng*>(bytes + offset));
}

const char* ziggurat_error(const ziggurat_rng* rng) {
  return rng != nullptr ? rng->message.data()
                        : "ziggurat: the generator is a null pointer, as it is for an unknown "
                          "engine or a lack of memory";
}

int ziggurat_seed(ziggurat_rng* rng, const char* engine, uint64_t seed, const uint64_t* stream) {
  return guarded(rng, [&] {
    require(engine, "engine");
    rng->engine = binding::seeded_engine(engine, seed,
                                         stream != nullptr ? std::optional{*stream} : std::nullopt);
    rng->keyed.reset();
  });
}

int ziggurat_seed_from_entropy(ziggurat_rng* rng, const char* engine) {
  return guarded(rng, [&] {
    require(engine, "engine");
    rng->engine = binding::engine_named(
        engine, [](auto chosen) { return decltype(chosen)::type::from_entropy(); });
    rng->keyed.reset();
  });
}

int ziggurat_skip(ziggurat_rng* rng, uint64_t count) {
  return guarded(rng, [&] {
    const auto skip = [count](auto& engine) {
      engine.discard(count);
      engine.discard(engine.max() == UINT64_MAX ? 0 : count);  // A value takes 64 bits.
    };
    std::visit(skip, engine_of(*rng));
  });
}

int ziggurat_save(ziggurat_rng* rng, char* text, size_t size) {
  return guarded(rng, [&] {
    require(text, "text");
    const std::string saved = binding::text_of(engine_of(*rng));
    if (saved.size() >= size) {
      throw c_api::failure{ZIGGURAT_BAD_SHAPE, "the saved text needs " +
                                                   std::to_string(saved.size() + 1) +
                                                   " bytes, but has " + std::to_string(size)};
    }
    std::copy_n(saved.c_str(), saved.size() + 1, text);
  });
}

int ziggurat_restore(ziggurat_rng* rng, const char* text) {
  return guarded(rng, [&] {
    require(text, "text");
    const auto found = binding::engine_from(text);
    if (!found) {
      throw c_api::failure{ZIGGURAT_BAD_PARAMETER,
                           "the saved text is damaged, or from a later release"};
    }
    rng->engine = *found;
    rng->keyed.reset();
  });
}

int ziggurat_key(ziggurat_rng* rng, uint64_t seed, const uint64_t* ids, size_t count,
                 uint64_t step) {
  return ziggurat_key_rows(rng, seed, ids, count, step, 1);
}

int ziggurat_key_rows(ziggurat_rng* rng, uint64_t seed, const uint64_t* ids, size_t count,
                      uint64_t step, size_t width) {
  return guarded(rng, [&] {
    require(ids, "ids", count);
    if (width == 0) {
      throw c_api::failure{ZIGGURAT_BAD_SHAPE, "width must be positive, but is 0"};
    }
    c_api::require_rows(count, width);
    rng->keyed = {seed, {ids, count}, step, width};
    rng->engine.emplace<ziggurat::philox4x32>();  // See `single_words`.
  });
}

int ziggurat_shuffle(ziggurat_rng* rng, void* items, size_t count, size_t size) {
  return guarded(rng, [&] {
    require(items, "items", count);
    if (size == 0 || count > PTRDIFF_MAX / size) {
      throw c_api::failure{ZIGGURAT_BAD_SHAPE, "no array has " + std::to_string(count) +
                                                   " items of " + std::to_string(size) + " bytes"};
    }
    binding::any_engine& engine = engine_of(*rng);
    if (size == 4) {
      c_api::shuffle_whole<4>(items, count, engine);
    } else if (size == 8) {
      c_api::shuffle_whole<8>(items, count, engine);
    } else {
      c_api::shuffle_any(static_cast<char*>(items), count, size, engine);
    }
  });
}
