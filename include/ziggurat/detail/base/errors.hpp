// How the library refuses: by an exception, or by its message and an abort where there are none.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#include "config.hpp"

namespace ziggurat::detail {

template <class Exception = std::invalid_argument>
[[noreturn]] void refuse(const char* message) {
#ifdef ZIGGURAT_HAS_EXCEPTIONS
  throw Exception(message);
#else
  std::fprintf(stderr, "%s\n", message);
  std::abort();
#endif
}

/// Refuses a parameter by name and value.
template <class Real>
[[noreturn]] void refuse_parameter(const char* name, const char* rule, Real value) {
  char message[160];
  std::snprintf(message, sizeof message, "ziggurat: %s must be %s, but is %g", name, rule,
                static_cast<double>(value));
  refuse(message);
}

}  // namespace ziggurat::detail
