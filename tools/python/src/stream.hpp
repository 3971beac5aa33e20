// An engine behind a lock, which NumPy's methods and ours share.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <algorithm>
#include <cfloat>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <new>
#include <stdexcept>
#include <thread>
#include <variant>

#include "engines.hpp"
#include "gil.hpp"

namespace binding {

using array = nb::ndarray<nb::any_contig, nb::device::cpu>;
using input = nb::ndarray<nb::ro, nb::c_contig, nb::device::cpu>;

template <class Value, class Array>
Value* data_of(const Array& values) {
  if (values.dtype() != nb::dtype<std::remove_const_t<Value>>()) {
    throw nb::type_error("an array has the wrong dtype");
  }
  return static_cast<Value*>(values.data());
}

/// A double that rounds to infinity becomes the greatest float, as one beyond the doubles does.
inline void keep_finite(float* values, std::size_t count) {
  std::transform(values, values + count, values,
                 [](float x) { return std::min(std::max(x, -FLT_MAX), FLT_MAX); });
}

/// Calls `write` with a pointer to floats or to Values, as the array has them.
template <class Value = double, class Write>
void with_data(const array& out, Write write) {
  if constexpr (std::is_same_v<Value, double>) {
    if (out.dtype() == nb::dtype<float>()) {
      write(data_of<float>(out));
      keep_finite(data_of<float>(out), out.size());
      return;
    }
  }
  write(data_of<Value>(out));
}

/// Any engine as one type, with the same values. It spares the less hurried paths from being
/// compiled for each engine.
class word_source {
 public:
  using result_type = std::uint64_t;
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }

  explicit word_source(any_engine& engine) : engine_{engine} {}
  std::uint64_t operator()() { return next(engine_); }

  static std::uint64_t next(any_engine& engine);

 private:
  any_engine& engine_;
};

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

  template <class Action>
  void use(std::size_t size, const Action& action) {
    const std::lock_guard held{lock};
    for_values(size, [&] { action(engine); });
  }

  template <class Action>
  void visit(std::size_t size, const Action& action) {
    use(size, [&](any_engine& any) { std::visit(action, any); });
  }
};

void bind_standard(nb::module_& module);
void bind_laws(nb::module_& module);
void bind_variates(nb::module_& module);
void bind_quantiles(nb::module_& module);
void bind_samplers(nb::module_& module);
void bind_orders(nb::module_& module);
void bind_vectors(nb::module_& module);
void bind_density(nb::module_& module);

}  // namespace binding
