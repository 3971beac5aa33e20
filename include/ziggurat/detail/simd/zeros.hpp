// A vector of zeros. To write one as Vector{} inside a function template would crash nvcc 13.
#pragma once

namespace ziggurat::detail::simd {

template <class Vector>
inline constexpr Vector zeros = {0};

}  // namespace ziggurat::detail::simd
