// An engine for each thread, seeded by the operating system, for programs that need not repeat a
// run. The calls that take no engine, such as `normal()`, draw from it.
#pragma once

#include <atomic>
#include <optional>

#include "../detail/base/config.hpp"
#include "../detail/base/entropy.hpp"
#include "../detail/base/errors.hpp"
#include "sfmt19937.hpp"

#ifdef ZIGGURAT_HAS_FORK
#include <pthread.h>
#endif

namespace ziggurat {
namespace detail {

/// Empty until its thread first draws. It needs no constructor to run, and so no guard.
ZIGGURAT_PER_PROCESS inline thread_local std::optional<default_engine> own_engine;

/// Points to `own_engine` once this thread has drawn through this shared library. Unloading a
/// library removes its fork handler, so each library that draws must register its own.
ZIGGURAT_PER_LIBRARY inline thread_local default_engine* reached_engine = nullptr;
ZIGGURAT_PER_LIBRARY inline std::atomic<bool> has_fork_handler{false};

/// Runs in the child of a fork, on the only thread there. It seeds at once, because the program may
/// hold a reference to the engine. Without entropy, the next thread_engine() reports the error.
ZIGGURAT_PER_LIBRARY inline void reseed_own_engine() {
  entropy key{};
  if (own_engine && try_entropy(key)) {
    *own_engine = default_engine::from_key(key.data(), key.size());
  } else {
    own_engine.reset();
    reached_engine = nullptr;
  }
}

ZIGGURAT_PER_LIBRARY ZIGGURAT_NOINLINE inline void reach_own_engine() {
#ifdef ZIGGURAT_HAS_FORK
  // Threads that race may each register the handler, which does no harm and needs no lock.
  if (!has_fork_handler) {
    if (pthread_atfork(nullptr, nullptr, reseed_own_engine) != 0) {
      refuse<std::runtime_error>("ziggurat: cannot arrange to seed thread_engine again after fork");
    }
    has_fork_handler = true;
  }
#endif
  if (!own_engine) {
    own_engine = default_engine::from_entropy();
  }
  reached_engine = &*own_engine;
}

}  // namespace detail

/// This thread's engine. The operating system seeds it at first use, and again in a forked child.
ZIGGURAT_PUBLIC_INLINE default_engine& thread_engine() {
  if (!ZIGGURAT_LIKELY(detail::reached_engine != nullptr)) {
    detail::reach_own_engine();
  }
  return *detail::reached_engine;
}

}  // namespace ziggurat
