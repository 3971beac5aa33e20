// std::shuffle and std::sample, with the same result on every platform.
#pragma once

#include "detail/method/shuffle.hpp"

namespace ziggurat {

// These are objects, so that argument-dependent lookup never finds them beside std's.

/// Takes the arguments of std::shuffle or of std::ranges::shuffle.
inline constexpr detail::shuffle_function shuffle{};

/// Takes the arguments of std::sample or of std::ranges::sample.
inline constexpr detail::sample_function sample{};

}  // namespace ziggurat
