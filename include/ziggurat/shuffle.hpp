// std::shuffle and std::sample, with the same result on every platform.
#pragma once

#include "detail/method/shuffle.hpp"

namespace ziggurat {

// These are objects, so that argument-dependent lookup never finds them beside std's.

/// Takes std::shuffle's arguments, or a range in place of the pair of iterators.
inline constexpr detail::shuffle_function shuffle{};

/// Takes std::sample's arguments, or a range in place of the pair of iterators.
inline constexpr detail::sample_function sample{};

}  // namespace ziggurat
