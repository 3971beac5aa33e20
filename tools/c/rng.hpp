// A generator of the C library, and how a failure leaves one of its functions.
#pragma once

#include <ziggurat/ziggurat.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "../bindings/columns.hpp"

struct ziggurat_rng {
  struct keys {
    std::uint64_t seed;
    binding::span<const std::uint64_t> ids;
    std::uint64_t step;
    std::size_t width;  ///< How many elements share an id.
  };

  binding::any_engine engine;
  std::optional<keys> keyed{};
  std::uint64_t last_word = 0;      ///< Of a single value, for `redraw`.
  std::array<char, 512> message{};  // Not a string, since a lack of memory must be told too.
};

static_assert(std::is_trivially_copyable_v<ziggurat_rng>, "`ziggurat_in` moves it by its bytes");

namespace c_api {

struct failure : std::runtime_error {
  failure(ziggurat_status code, const std::string& message)
      : runtime_error{"ziggurat: " + message}, status{code} {}
  ziggurat_status status;
};

/// An array of no elements may be null.
template <class Pointer>
void require(Pointer pointer, const char* name, std::size_t count = 1) {
  if (pointer == nullptr && count > 0) {
    throw failure{ZIGGURAT_NULL_POINTER, std::string{name} + " is a null pointer"};
  }
}

/// Refuses `count` rows of `length` doubles or words, if they cannot fit in memory.
void require_rows(std::size_t count, std::size_t length);

/// The code of the exception that is being handled. Its message goes to the generator.
int report(ziggurat_rng& rng) noexcept;

template <class Action>
int guarded(ziggurat_rng* rng, Action action) noexcept {
  if (rng == nullptr) {
    return ZIGGURAT_NULL_POINTER;
  }
  try {
    action();
    return ZIGGURAT_OK;
  } catch (...) {
    return report(*rng);
  }
}

/// The engine, unless the generator is keyed.
binding::any_engine& engine_of(ziggurat_rng& rng);

/// The words of the next `count` values. Those of keyed rows are made at once, in `kept`.
binding::words words_of(ziggurat_rng& rng, std::size_t count, std::vector<std::uint64_t>& kept);

int draw(ziggurat_rng* rng, const binding::law_code& law, void* out, std::size_t count,
         const binding::columns& given) noexcept;

/// A law, for one type of output, as `ziggurat_draw` finds it.
struct entry {
  union number {
    number() : real{} {}
    number(double x) : real{x} {}         // NOLINT(*-explicit-*): a list of these is initialised.
    number(std::int64_t k) : whole{k} {}  // NOLINT(*-explicit-*)
    double real;
    std::int64_t whole;
  };

  const binding::law_code& code;
  std::array<number, binding::most_parameters> defaults;
};

#define ZIGGURAT_ENTRY(law, Element) entry law##_##Element##_entry();
#include "entries.inc"
#undef ZIGGURAT_ENTRY

}  // namespace c_api
