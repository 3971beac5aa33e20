// An engine behind a lock, which NumPy's methods and ours share.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <new>
#include <stdexcept>
#include <thread>
#include <variant>
#include <ziggurat/distributions/uniform_int.hpp>
#include <ziggurat/engines/philox.hpp>
#include <ziggurat/ziggurat.hpp>

namespace binding {

namespace nb = nanobind;

using any_engine = std::variant<ziggurat::sfmt19937, ziggurat::xoshiro256pp_x8,
                                ziggurat::philox4x32, ziggurat::philox4x64>;
using array = nb::ndarray<nb::any_contig, nb::device::cpu>;
using input = nb::ndarray<nb::ro, nb::c_contig, nb::device::cpu>;

template <class Value, class Array>
Value* data_of(const Array& values) {
  if (values.dtype() != nb::dtype<std::remove_const_t<Value>>()) {
    throw nb::type_error("an array has the wrong dtype");
  }
  return static_cast<Value*>(values.data());
}

/// Calls `write` with a pointer to floats or to Values, as the array has them.
template <class Value = double, class Write>
void with_data(const array& out, Write write) {
  if constexpr (std::is_same_v<Value, double>) {
    if (out.dtype() == nb::dtype<float>()) {
      write(data_of<float>(out));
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
      new (&mutex_) std::mutex;
      depth_ = owner_ == std::this_thread::get_id() && depth_ > 0 && mutex_.try_lock() ? depth_ : 0;
    }
    const bool taken = is_mine() || mutex_.try_lock();
    if (taken) {
      enter();
    }
    return taken;
  }

  void lock() {
    if (!try_lock()) {
      {
        const nb::gil_scoped_release released;
        mutex_.lock();
      }
      enter();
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

  std::mutex mutex_;
  std::thread::id owner_;
  unsigned depth_ = 0;
  unsigned forks_seen_ = forks;
};

struct stream {
  /// From this many values on, a fill takes long enough to be worth releasing the GIL.
  static constexpr std::size_t long_fill = 8192;

  any_engine engine{ziggurat::philox4x32{}};  // The cheapest to make, until it is seeded.
  fork_safe_lock lock;

  template <class Action>
  void use(std::size_t size, const Action& action) {
    const std::lock_guard held{lock};
    if (size < long_fill) {
      action(engine);
    } else {
      const nb::gil_scoped_release released;
      action(engine);
    }
  }

  template <class Action>
  void visit(std::size_t size, const Action& action) {
    use(size, [&](any_engine& any) { std::visit(action, any); });
  }
};

void bind_standard(nb::module_& module);
void bind_laws(nb::module_& module);
void bind_vectors(nb::module_& module);
void bind_density(nb::module_& module);

}  // namespace binding
