// Registers a case without a type of the standard library, so that a file built on libc++ can.
#pragma once

#include <cstddef>

namespace bench {

inline constexpr std::size_t law_size = 4096;

/// `write(state, out)` gives `law_size` values. These are defined for double and for int.
template <class Value>
void add_with_state(const char* name, void (*write)(void*, Value*), void* state);

/// `write(out)` gives `law_size` values. It lives as long as the program.
template <class Value = double, class Write>
void add_plain(const char* name, Write write) {
  add_with_state<Value>(
      name, [](void* own, Value* out) { (*static_cast<Write*>(own))(out); }, new Write{write});
}

}  // namespace bench
