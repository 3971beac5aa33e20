// A pointer whose copies own one object together, so that a copy of a sampler never allocates. It
// stands in for std::shared_ptr, which is slow to compile: its header, and again for each type.
#pragma once

#include <atomic>
#include <cstddef>
#include <utility>

#include "config.hpp"

namespace ziggurat::detail {

/// Owns an object of any type. Threads may copy and destroy pointers to the same one at once.
class shared_pointer {
 public:
  /// Owns nothing.
  shared_pointer() = default;

  template <class Object>
  static shared_pointer to(Object object) {
    return shared_pointer{new holder<Object>{{{0}, &destroy<Object>}, std::move(object)}};
  }

  shared_pointer(const shared_pointer& other) noexcept : shared_pointer{other.header_} {}
  shared_pointer(shared_pointer&& other) noexcept
      : header_{std::exchange(other.header_, nullptr)} {}
  shared_pointer& operator=(shared_pointer other) noexcept {
    std::swap(header_, other.header_);
    return *this;
  }
  ~shared_pointer() {
    if (header_ != nullptr) {
      release(header_);
    }
  }

  /// Object must be the type that `to` was given.
  template <class Object>
  [[nodiscard]] Object& get() const {
    // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.UndefReturn): an empty one is never read.
    return static_cast<holder<Object>*>(header_)->object;
  }

 private:
  struct header {
    std::atomic<std::size_t> owners;
    void (*destroy)(header*);
  };

  /// As a member, the object is not allocated by any `new` that a user's class defines.
  template <class Object>
  struct holder : header {
    Object object;
  };

  explicit shared_pointer(header* owned) noexcept : header_{owned} {
    if (owned != nullptr) {
      owned->owners.fetch_add(1, std::memory_order_relaxed);
    }
  }

  template <class Object>
  static void destroy(header* last) {
    delete static_cast<holder<Object>*>(last);
  }

  ZIGGURAT_NOINLINE static void release(header* owned) noexcept {
    if (owned->owners.fetch_sub(1, std::memory_order_acq_rel) == 1) {
      owned->destroy(owned);
    }
  }

  header* header_ = nullptr;
};

/// The same for a constant of a known type.
template <class Object>
class shared_constant {
 public:
  shared_constant() = default;
  explicit shared_constant(Object object) : pointer_{shared_pointer::to(std::move(object))} {}

  const Object& operator*() const { return pointer_.get<Object>(); }
  const Object* operator->() const { return &**this; }

 private:
  shared_pointer pointer_{};
};

}  // namespace ziggurat::detail
