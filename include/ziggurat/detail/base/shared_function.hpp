// A type-erased callable, in which the plans, step envelopes and builder keep their functions.
#pragma once

#include <memory>
#include <type_traits>
#include <utility>

#include "config.hpp"

namespace ziggurat::detail {

template <class Signature>
class shared_function;

/// Like std::function, whose header is slow to compile. But copies share the object, so a copy
/// never allocates, and the object itself need not be copyable.
template <class Result, class... Arguments>
class shared_function<Result(Arguments...)> {
 public:
  /// An empty function, which must not be called.
  shared_function() = default;

  template <class Function, class = std::enable_if_t<!std::is_same_v<Function, shared_function>>>
  shared_function(Function function)  // NOLINT(*-explicit-*): it stands in for the function.
      : object_{owner_of(new holder<Function>{std::move(function)}, &destroy<Function>)},
        call_{&call<Function>} {}

  Result operator()(Arguments... arguments) const {
    return call_(object_.get(), std::forward<Arguments>(arguments)...);
  }

 private:
  /// Wraps the callable, so that `new` and `delete` bypass any that a user's class defines.
  template <class Function>
  struct holder {
    Function function;
  };

  ZIGGURAT_NOINLINE static std::shared_ptr<void> owner_of(void* object, void (*deleter)(void*)) {
    return {object, deleter};
  }

  template <class Function>
  static void destroy(void* object) {
    delete static_cast<holder<Function>*>(object);
  }

  template <class Function>
  static Result call(void* object, Arguments... arguments) {
    return static_cast<Result>(
        static_cast<holder<Function>*>(object)->function(std::forward<Arguments>(arguments)...));
  }

  std::shared_ptr<void> object_{};
  Result (*call_)(void*, Arguments...) = nullptr;
};

}  // namespace ziggurat::detail
