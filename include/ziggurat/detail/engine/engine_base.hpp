// The part of the standard's RandomNumberEngine that all of engines/ shares: `seed`, `==`, saved
// text and `generate_random`. An Engine supplies constructors and `copy_words(range)`, and for its
// text a name `kind`, `save()`, and `restore(words)`, which returns false for an invalid state.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"
#include "../base/state_text.hpp"

namespace ziggurat::detail {

/// Limits a template to seed sequences, so that it does not capture integers or copies.
template <class Sequence>
using if_seed_sequence = decltype(std::declval<Sequence&>().generate(
    std::declval<std::uint32_t*>(), std::declval<std::uint32_t*>()));

/// Admits seeds of any integer type, which brace initialisation would refuse to narrow. They
/// convert as they would in parentheses.
template <class... Seeds>
using if_seeds = std::enable_if_t<(
    (std::is_convertible_v<const Seeds&, std::uint64_t> && !std::is_floating_point_v<Seeds>)&&...)>;

inline std::uint64_t join_halves(std::uint32_t low, std::uint32_t high) {
  return low | (std::uint64_t{high} << 32);
}

template <class Engine>
class engine_base {
 public:
  /// Fills a range with the words that repeated calls would give.
#ifdef ZIGGURAT_HAS_EXPLICIT_THIS
  template <class Self, class Range,
            class = std::enable_if_t<std::is_same_v<std::remove_reference_t<Self>, Engine>>>
  void generate_random(this Self&& exact, Range&& range) {  // A derived class may change the words.
    exact.copy_words(range);
  }
#else
  template <class Range>
  void generate_random(Range&& range) {
    self().copy_words(range);
  }
#endif

  /// Each `seed` starts the engine again, as the constructor with the same arguments would.
  void seed(std::uint64_t value = Engine::default_seed) { self() = Engine{value}; }
  void seed(std::uint64_t value, std::uint64_t stream) { self() = Engine{value, stream}; }
  template <class Sequence, class = if_seed_sequence<Sequence>>
  void seed(Sequence& sequence) {
    self() = Engine{sequence};
  }

  friend bool operator==(const Engine& a, const Engine& b) { return words_of(a) == words_of(b); }
  friend bool operator!=(const Engine& a, const Engine& b) { return !(a == b); }

  template <class Char, class Traits>
  friend std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& out,
                                                      const Engine& engine) {
    return write_state(out, kind_of(), words_of(engine));
  }

  template <class Char, class Traits>
  friend std::basic_istream<Char, Traits>& operator>>(std::basic_istream<Char, Traits>& in,
                                                      Engine& engine) {
    return read(in, engine);
  }

 protected:
  Engine& self() { return static_cast<Engine&>(*this); }

 private:
  static const char* kind_of() { return Engine::kind; }
  static auto words_of(const Engine& engine) { return engine.save(); }
  /// A member function, since nvcc does not find members from a lambda in a friend function.
  template <class Stream>
  static Stream& read(Stream& in, Engine& engine) {
    return read_state<decltype(engine.save())>(
        in, Engine::kind, [&](const auto& words) { return engine.restore(words); });
  }
};

/// True for the library's engines. False for a class derived from one, which may change the words.
template <class Engine>
inline constexpr bool is_own_engine = std::is_base_of_v<engine_base<Engine>, Engine>;

}  // namespace ziggurat::detail
