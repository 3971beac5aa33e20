// An engine behind a lock, which NumPy's methods and ours share.
#pragma once

#include <nanobind/nanobind.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <mutex>
#include <new>
#include <thread>

#include "engines.hpp"
#include "gil.hpp"
#include "word_source.hpp"

namespace binding {

/// Reentrant, and never awaited by a thread that holds the GIL. The GIL guards its own members.
class fork_safe_lock {
 public:
  /// The thread that held a lock does not live on in a forked child, so there every lock is new.
  static inline unsigned forks = 0;

  bool try_lock() {
    if (forks_seen_ != forks) {
      forks_seen_ = forks;
      new (&mutex_) std::timed_mutex;
      depth_ = owner_ == std::this_thread::get_id() && depth_ > 0 && mutex_.try_lock() ? depth_ : 0;
    }
    const bool taken = is_mine() || mutex_.try_lock();
    if (taken) {
      enter();
    }
    return taken;
  }

  /// Waits for at most `seconds`, or for ever if that is negative.
  bool lock(double seconds = -1) {
    using clock = std::chrono::steady_clock;
    if (try_lock()) {
      return true;
    }
    for (const auto start = clock::now();; heed_signals()) {
      const double spent = std::chrono::duration<double>{clock::now() - start}.count();
      const std::chrono::duration<double> wait{seconds < 0 ? 0.05
                                                           : std::min(seconds - spent, 0.05)};
      if (wait.count() <= 0) {
        return false;
      }
      bool taken = false;
      without_gil([&] { taken = mutex_.try_lock_for(wait); });
      if (taken) {
        enter();
        return true;
      }
    }
  }

  void unlock() {
    if (--depth_ == 0) {
      mutex_.unlock();
    }
  }

  [[nodiscard]] bool is_mine() const { return depth_ > 0 && owner_ == std::this_thread::get_id(); }

 private:
  void enter() {
    owner_ = std::this_thread::get_id();
    ++depth_;
  }

  std::timed_mutex mutex_;
  std::thread::id owner_;
  unsigned depth_ = 0;
  unsigned forks_seen_ = forks;
};

struct stream {
  any_engine engine{ziggurat::philox4x32{}};  // The cheapest to make, until it is seeded.
  fork_safe_lock lock;

  /// Runs an action under the lock, and without the GIL if it makes many values.
  ZIGGURAT_NOINLINE void use(std::size_t count, callback<any_engine&> action) {
    const std::lock_guard held{lock};
    for_values(count, [&] { action(engine); });
  }

  /// The same for an action that takes its words one by one.
  ZIGGURAT_NOINLINE void draw(std::size_t count, callback<word_source&> action) {
    use(count, [&](any_engine& any) {
      word_source source{any};
      action(source);
    });
  }
};

}  // namespace binding
