// What the compiler, the processor and the operating system offer.
#pragma once

#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#error "ziggurat needs C++17 or later: compile with -std=c++17 or /std:c++17"
#endif

#include <cfloat>
#include <cstdint>  // For the C library's own macros.

// x87 code keeps more digits in its registers than a double has. A message, and not a #warning, so
// that a build with -Werror goes on.
#if defined(FLT_EVAL_METHOD) && (FLT_EVAL_METHOD == 2 || FLT_EVAL_METHOD == -1) && \
    !defined(ZIGGURAT_ALLOW_EXCESS_PRECISION) && !defined(_MSC_VER)
#pragma message( \
    "ziggurat: warning: with excess precision a seed gives other values than elsewhere. Compile with -msse2 -mfpmath=sse, or define ZIGGURAT_ALLOW_EXCESS_PRECISION")
#endif

// For a large part of a kernel, which must be inlined to get the kernel's target. GCC does that
// anyway by flattening the kernel, and to force it too would copy and optimise the part again at
// each level of calls. Clang flattens only one level.
#if defined(__clang__) && defined(__OPTIMIZE__) && !defined(ZIGGURAT_PLAIN_CXX)
#define ZIGGURAT_PART inline __attribute__((always_inline))
#else
#define ZIGGURAT_PART inline
#endif

// CI defines ZIGGURAT_PLAIN_CXX to build the branches for other compilers, such as MSVC, with
// these.
#if (defined(__GNUC__) || defined(__clang__)) && !defined(ZIGGURAT_PLAIN_CXX)
#define ZIGGURAT_GNU
#ifdef ZIGGURAT_UNFORCED  // For builds of tests, where each inlined copy would only cost time.
#define ZIGGURAT_INLINE inline
#else
#define ZIGGURAT_INLINE inline __attribute__((always_inline))
#endif
#define ZIGGURAT_NOINLINE __attribute__((noinline))
#define ZIGGURAT_FLATTEN __attribute__((flatten))
#define ZIGGURAT_LIKELY(condition) (__builtin_expect(static_cast<long>(condition), 1) != 0)
#else
#define ZIGGURAT_INLINE inline
#define ZIGGURAT_FLATTEN
#define ZIGGURAT_LIKELY(condition) (condition)
#ifdef _MSC_VER
#define ZIGGURAT_NOINLINE __declspec(noinline)
#else
#define ZIGGURAT_NOINLINE
#endif
#endif

// For a public function. GCC refuses to call one that must be inlined through a pointer, or from a
// function with another target. It inlines these unasked, and Clang does not.
#ifdef __clang__
#define ZIGGURAT_PUBLIC_INLINE ZIGGURAT_INLINE
#else
#define ZIGGURAT_PUBLIC_INLINE inline
#endif

// nvcc's front end does not know this pragma.
#if defined(ZIGGURAT_GNU) && !defined(__NVCC__)
#define ZIGGURAT_UNROLL _Pragma("GCC unroll 16")
#else
#define ZIGGURAT_UNROLL
#endif

// Whether a name is one for the whole process, or one for each shared library. Windows has no way
// to say the first in a header.
#if defined(ZIGGURAT_GNU) && !defined(_WIN32) && !defined(__CYGWIN__)
#define ZIGGURAT_PER_PROCESS __attribute__((visibility("default")))
#define ZIGGURAT_PER_LIBRARY __attribute__((visibility("hidden")))
#else
#define ZIGGURAT_PER_PROCESS
#define ZIGGURAT_PER_LIBRARY
#endif

// The assembly constraint for the registers that hold a double. Memory serves everywhere else.
#if defined(__SSE2_MATH__)
#define ZIGGURAT_FLOAT_REGISTER "+x"
#elif defined(__aarch64__) && defined(__ARM_FP)
#define ZIGGURAT_FLOAT_REGISTER "+w"
#else
#define ZIGGURAT_FLOAT_REGISTER "+m"
#endif

#if defined(__SSE2_MATH__) && defined(ZIGGURAT_GNU) && defined(__AVX__)
#define ZIGGURAT_SQUARE_ROOT "vsqrtsd %0, %0, %0"
#elif defined(__SSE2_MATH__) && defined(ZIGGURAT_GNU)
#define ZIGGURAT_SQUARE_ROOT "sqrtsd %0, %0"
#endif

// The vector kernels are written in the vector extensions of Clang, and of GCC 9 and later.
#if defined(ZIGGURAT_GNU) && (defined(__clang__) || __GNUC__ >= 9) && !defined(ZIGGURAT_NO_SIMD)
#if defined(__x86_64__) && defined(__SSE2__)
#define ZIGGURAT_HAS_SSE2
// GCC for Windows may spill a wide vector to a misaligned stack (GCC bug 54412), and Clang for the
// MSVC ABI does not link the run-time support that detects the processor.
#if !defined(_MSC_VER) && (defined(__clang__) || !(defined(_WIN32) || defined(__CYGWIN__)))
#define ZIGGURAT_HAS_AVX
#ifndef ZIGGURAT_NO_AVX512
#define ZIGGURAT_HAS_AVX512
#endif
#endif
#elif defined(__aarch64__) && defined(__ARM_NEON) && !defined(__AARCH64EB__)
#define ZIGGURAT_HAS_NEON
#endif
#endif

#if defined(__cpp_explicit_this_parameter) ||                                            \
    (defined(__clang__) && !defined(__apple_build_version__) && __clang_major__ >= 18 && \
     __cplusplus > 202002L)
#define ZIGGURAT_HAS_EXPLICIT_THIS
#endif

#if defined(__SIZEOF_INT128__) && defined(ZIGGURAT_GNU)
#define ZIGGURAT_HAS_INT128
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define ZIGGURAT_HAS_EXCEPTIONS
#endif

#if (defined(__unix__) || defined(__APPLE__)) && !defined(__EMSCRIPTEN__)
#define ZIGGURAT_HAS_FORK
// <sys/random.h> is no sign of getentropy: Android before API level 28, FreeBSD before 12 and
// uClibc have the first alone. Any system that is not known to have both reads /dev/urandom.
#if defined(__ANDROID__)
#if __ANDROID_API__ >= 28
#define ZIGGURAT_HAS_GETENTROPY
#endif
#elif defined(__FreeBSD__)
#if __FreeBSD__ >= 12
#define ZIGGURAT_HAS_GETENTROPY
#endif
#elif defined(__APPLE__)
#if defined(__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__) && \
    __ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__ >= 101200
#define ZIGGURAT_HAS_GETENTROPY
#endif
#elif defined(__linux__) && !defined(__UCLIBC__) && __has_include(<sys/random.h>)
#define ZIGGURAT_HAS_GETENTROPY  // glibc and musl gained the header and the function together.
#endif
#endif

// Before GCC 9.2, MinGW's std::random_device gave the same words in every run.
#if defined(__MINGW32__) && !defined(__clang__) && __GNUC__ * 100 + __GNUC_MINOR__ < 902
#define ZIGGURAT_HAS_FIXED_RANDOM_DEVICE
#endif
