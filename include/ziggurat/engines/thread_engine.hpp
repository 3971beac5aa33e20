// An engine for each thread, for programs that need not repeat a run.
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
inline thread_local std::optional<default_engine> own_engine;

/// Runs in the child of a fork, on the only thread there. It seeds at once, because the program may
/// hold a reference to the engine. Without entropy, the next thread_engine() reports the error.
inline void reseed_own_engine() {
  entropy key{};
  if (own_engine && try_entropy(key)) {
    *own_engine = default_engine::from_key(key.data(), key.size());
  } else {
    own_engine.reset();
  }
}

ZIGGURAT_NOINLINE inline void seed_own_engine() {
#ifdef ZIGGURAT_HAS_FORK
  // Threads that race may each register the handler, which does no harm and needs no lock.
  static std::atomic<bool> registered{false};
  if (!registered) {
    if (pthread_atfork(nullptr, nullptr, reseed_own_engine) != 0) {
      refuse<std::runtime_error>("ziggurat: cannot arrange to seed thread_engine again after fork");
    }
    registered = true;
  }
#endif
  own_engine = default_engine::from_entropy();
}

}  // namespace detail

/// This thread's engine. The operating system seeds it at first use, and again in a forked child.
ZIGGURAT_INLINE default_engine& thread_engine() {
  if (!ZIGGURAT_LIKELY(detail::own_engine.has_value())) {
    detail::seed_own_engine();
  }
  return *detail::own_engine;
}

}  // namespace ziggurat
