#pragma once

#include <cfenv>

#include "catch.hpp"

/// Calls `check` in each rounding mode but the usual one.
template <class Check>
void in_directed_modes(Check check) {
  struct restorer {
    ~restorer() { std::fesetround(FE_TONEAREST); }
  };
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    CAPTURE(mode);
    const restorer usual;
    std::fesetround(mode);
    check();
  }
}
