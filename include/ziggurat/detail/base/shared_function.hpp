// A type-erased callable, in which the plans, step envelopes and builder keep their functions.
#pragma once

#include <type_traits>
#include <utility>

#include "shared_pointer.hpp"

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
      : object_{shared_pointer::to(std::move(function))}, call_{&call<Function>} {}

  Result operator()(Arguments... arguments) const {
    return call_(object_, std::forward<Arguments>(arguments)...);
  }

 private:
  template <class Function>
  static Result call(const shared_pointer& object, Arguments... arguments) {
    return static_cast<Result>(object.get<Function>()(std::forward<Arguments>(arguments)...));
  }

  shared_pointer object_{};
  Result (*call_)(const shared_pointer&, Arguments...) = nullptr;
};

}  // namespace ziggurat::detail
