// Registers a case without a type of the standard library, so that a file built on libc++ can.
#pragma once

#include <cstddef>

namespace bench {

inline constexpr std::size_t law_size = 4096;

/// `write` gives `law_size` values.
void add_plain(const char* name, void (*write)(double*));

}  // namespace bench
