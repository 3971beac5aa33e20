// What the compiler, the processor and the operating system offer.
#pragma once

#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#error "ziggurat needs C++17 or later: compile with -std=c++17 or /std:c++17"
#endif

#if defined(__GNUC__) || defined(__clang__)
#define ZIGGURAT_GNU
#define ZIGGURAT_INLINE inline __attribute__((always_inline))
#define ZIGGURAT_NOINLINE __attribute__((noinline))
#define ZIGGURAT_FLATTEN __attribute__((flatten))
#define ZIGGURAT_UNROLL _Pragma("GCC unroll 16")
#define ZIGGURAT_LIKELY(condition) (__builtin_expect(static_cast<long>(condition), 1) != 0)
#else
#define ZIGGURAT_INLINE inline
#define ZIGGURAT_NOINLINE __declspec(noinline)
#define ZIGGURAT_FLATTEN
#define ZIGGURAT_UNROLL
#define ZIGGURAT_LIKELY(condition) (condition)
#endif

// The assembly constraint for the registers that hold a double. Memory serves everywhere else.
#if defined(__SSE2_MATH__)
#define ZIGGURAT_FLOAT_REGISTER "+x"
#elif defined(__aarch64__)
#define ZIGGURAT_FLOAT_REGISTER "+w"
#else
#define ZIGGURAT_FLOAT_REGISTER "+m"
#endif

// The vector kernels are written in the vector extensions of GCC and Clang.
#if defined(ZIGGURAT_GNU) && !defined(ZIGGURAT_NO_SIMD)
#if defined(__x86_64__) && defined(__SSE2__)
#define ZIGGURAT_HAS_SSE2
// GCC for Windows may spill a wide vector to a misaligned stack (GCC bug 54412), and Clang for the
// MSVC ABI does not link the run-time support that detects the processor.
#if !defined(_MSC_VER) && (defined(__clang__) || !(defined(_WIN32) || defined(__CYGWIN__)))
#define ZIGGURAT_HAS_AVX
#endif
#elif defined(__aarch64__) && defined(__ARM_NEON) && !defined(__AARCH64EB__)
#define ZIGGURAT_HAS_NEON
#endif
#endif

#ifdef __cpp_explicit_this_parameter
#define ZIGGURAT_HAS_EXPLICIT_THIS
#endif

#ifdef __SIZEOF_INT128__
#define ZIGGURAT_HAS_INT128
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define ZIGGURAT_HAS_EXCEPTIONS
#endif

#if (defined(__unix__) || defined(__APPLE__)) && !defined(__EMSCRIPTEN__)
#define ZIGGURAT_HAS_FORK
#if __has_include(<sys/random.h>)
#define ZIGGURAT_HAS_GETENTROPY
#endif
#endif
