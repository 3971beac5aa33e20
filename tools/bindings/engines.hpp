// Any of the library's engines, chosen by name at run time, and `words`, which hides its type from
// the laws. The C, Python and Octave bindings keep their streams in these.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <ziggurat/each.hpp>

namespace binding {

using any_engine = std::variant<ziggurat::sfmt19937, ziggurat::xoshiro256pp_x8,
                                ziggurat::philox4x32, ziggurat::philox4x64>;
inline constexpr std::array engine_names{"sfmt19937", "xoshiro256pp_x8", "philox4x32",
                                         "philox4x64"};

template <class Engine>
struct kind {
  using type = Engine;
};

/// Returns `make(kind<Engine>{})`, for the Engine of the given name.
template <std::size_t Index = 0, class Make>
any_engine engine_named(const std::string& name, Make make) {
  if constexpr (Index == engine_names.size()) {
    throw std::invalid_argument{
        "engine must be 'sfmt19937', 'xoshiro256pp_x8', 'philox4x32' or 'philox4x64', not '" +
        name + "'"};
  } else {
    return name == engine_names[Index]
               ? any_engine{make(kind<std::variant_alternative_t<Index, any_engine>>{})}
               : engine_named<Index + 1>(name, make);
  }
}

inline any_engine seeded_engine(const std::string& name, std::uint64_t seed,
                                std::optional<std::uint64_t> stream) {
  return engine_named(name, [&](auto chosen) {
    using Engine = typename decltype(chosen)::type;
    // Except for SFMT, a seed with no stream means stream 0, so philox4x32 keeps all its 64 bits.
    const bool lone = !stream && std::is_same_v<Engine, ziggurat::sfmt19937>;
    return lone ? Engine{seed} : Engine{seed, stream.value_or(0)};
  });
}

inline std::string text_of(const any_engine& engine) {
  std::ostringstream text;
  text.exceptions(std::ios::badbit);  // Or a lack of memory would cut the text short.
  std::visit([&](const auto& own) { text << own; }, engine);
  return text.str();
}

/// Restores an engine from saved text, which names its type. Empty if the text is damaged.
inline std::optional<any_engine> engine_from(const std::string& saved) {
  for (const char* const name : engine_names) {
    std::istringstream text{saved};
    const any_engine found = engine_named(name, [&](auto chosen) {
      typename decltype(chosen)::type engine;
      text >> engine;
      return engine;
    });
    if (text) {
      return found;
    }
  }
  return std::nullopt;
}

/// A view of an array, like C++20's std::span.
template <class Number>
struct span {
  Number* first;
  std::size_t count;

  [[nodiscard]] Number* begin() const { return first; }
  [[nodiscard]] Number* end() const { return first + count; }
};

inline std::uint64_t next_word(any_engine& engine) {
  return std::visit(
      [](auto& own) { return ziggurat::uniform_int_distribution<std::uint64_t>{}(own); }, engine);
}

/// One engine type that gives a known number of words from any source: an engine, an array, or
/// keyed ids. So each law is compiled once, and not for every engine.
class words {
 public:
  using result_type = std::uint64_t;
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }

  /// Reads ahead by no more than `count` words in all, so using them all leaves the engine in step.
  words(any_engine& engine, std::size_t count)
      : source_{[&engine](span<std::uint64_t> buffer) {
          return std::visit([buffer](auto& own) { return take_from(own, buffer); }, engine);
        }},
        left_{count},
        engine_{&engine} {}

  explicit words(span<const std::uint64_t> given)
      : source_{[next = given.first](span<std::uint64_t> buffer) mutable {
          return std::exchange(next, next + buffer.count);
        }},
        left_{given.count} {}

  words(std::uint64_t seed, span<const std::uint64_t> ids, std::uint64_t step)
      : source_{[=, next = ids.first](span<std::uint64_t> buffer) mutable {
          const span<const std::uint64_t> own{std::exchange(next, next + buffer.count),
                                              buffer.count};
          ziggurat::fill(buffer, ziggurat::keyed{seed, own, step},
                         ziggurat::each<ziggurat::uniform_int_distribution<std::uint64_t>>());
          return buffer.first;
        }},
        left_{ids.count} {}

  words(const words&) = delete;  // It may point into itself.
  words& operator=(const words&) = delete;

  /// The underlying engine, or null if there is none or some of its words are still buffered here.
  [[nodiscard]] any_engine* engine() const { return next_ == end_ ? engine_ : nullptr; }

  result_type operator()() {
    if (next_ == end_) {
      refill();
    }
    return *next_++;
  }

  /// Returns a pointer to the next `count` words: `buffer`, or wherever they already lie. That is
  /// never inside this object, and they stay valid until the next draw from the engine.
  const std::uint64_t* lend_words(std::uint64_t* buffer, std::size_t count) {
    if (next_ == end_) {
      return take({buffer, count});
    }
    std::generate_n(buffer, count, std::ref(*this));
    return buffer;
  }

 private:
  template <class Engine>
  static const std::uint64_t* take_from(Engine& engine, span<std::uint64_t> out) {
    if constexpr (ziggurat::detail::is_block_engine<Engine>) {
      return ziggurat::detail::next_words(engine, out.count, out.count, out.first);
    } else if constexpr (Engine::max() == UINT64_MAX) {
      engine.generate_random(out);
      return out.first;
    } else {  // A word is two of this engine's, the high half first.
      std::array<typename Engine::result_type, 512> halves;
      for (std::size_t done = 0; done < out.count;) {
        const std::size_t count = std::min(2 * (out.count - done), halves.size());
        engine.generate_random(span<typename Engine::result_type>{halves.data(), count});
        for (std::size_t i = 0; i < count; i += 2) {
          out.first[done++] = std::uint64_t{halves[i]} << 32 | halves[i + 1];
        }
      }
      return out.first;
    }
  }

  const std::uint64_t* take(span<std::uint64_t> buffer) {
    left_ -= buffer.count;
    return source_(buffer);
  }

  ZIGGURAT_NOINLINE void refill() {
    const std::size_t count = std::min(left_, buffer_.size());
    next_ = take({buffer_.data(), count});
    end_ = next_ + count;
  }

  std::function<const std::uint64_t*(span<std::uint64_t> buffer)> source_;
  std::size_t left_;
  any_engine* engine_ = nullptr;
  const std::uint64_t* next_ = nullptr;  ///< From here to `end_`, words are held for single calls.
  const std::uint64_t* end_ = nullptr;
  std::array<std::uint64_t, 256> buffer_;
};

}  // namespace binding
