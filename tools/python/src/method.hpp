// How a generator's method is called. A method has two parts:
//
// - Its *shortcut*, in C++, serves the whole call if the arguments are plain and valid. Otherwise
//   it declines, and has changed nothing.
// - Its Python function gets the calls that are declined. It converts odd arguments, and raises
//   every error. So the readers of arguments.hpp need only say yes or no.
#pragma once

#include <nanobind/nanobind.h>

#include <array>
#include <functional>

#include "gil.hpp"

namespace binding {

/// A call's arguments without `self`, in the order of the signature, and with its defaults.
using arguments = std::array<nb::handle, 8>;

/// It declines by returning a null object, or by throwing std::invalid_argument.
struct shortcut {
  std::function<nb::object(nb::handle self, const arguments&)> call;
};

/// Makes a shortcut an attribute of a module.
inline void add_shortcut(nb::module_& module, const char* name, decltype(shortcut::call) call) {
  module.attr(name) = shortcut{std::move(call)};
}

}  // namespace binding
