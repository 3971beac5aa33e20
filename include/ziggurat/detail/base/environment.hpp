// The floating-point environment in which plan/table_plans.hpp builds a sampler's tables, and
// truncated/truncation.hpp weighs a far bound.
#pragma once

#include <cfenv>

namespace ziggurat::detail {

/// While one lives, arithmetic rounds to nearest and never traps. Its destructor restores the
/// caller's environment, flags included. Tables must not depend on the caller's rounding mode, and
/// the builder finds where a density ends by asking for values that overflow.
class default_arithmetic {
 public:
  default_arithmetic() {
    std::feholdexcept(&callers_);
#ifdef FE_TONEAREST
    std::fesetround(FE_TONEAREST);
#endif
  }
  default_arithmetic(const default_arithmetic&) = delete;
  default_arithmetic& operator=(const default_arithmetic&) = delete;
  ~default_arithmetic() { std::fesetenv(&callers_); }

 private:
  std::fenv_t callers_{};
};

}  // namespace ziggurat::detail
