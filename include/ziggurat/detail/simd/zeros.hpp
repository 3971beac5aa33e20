// A vector of zeros, for each path's `spread`. Vector{} in a function template crashes nvcc 13.
#pragma once

namespace ziggurat::detail::simd {

template <class Vector>
inline constexpr Vector zeros = {0};

}  // namespace ziggurat::detail::simd
