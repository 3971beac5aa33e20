// Giving up the GIL, and calling Python, in a way that survives the interpreter's exit.
//
// Before 3.14, Python ends a daemon thread that asks for the GIL at exit, by pthread_exit. That
// unwinds the stack, and aborts the process at the first frame that cannot be unwound. So such a
// thread is put to sleep for good instead, as later Pythons do themselves.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <cstddef>
#include <exception>
#include <thread>

namespace binding {

namespace nb = nanobind;

/// Runs a function of Python's C interface. Those throw nothing, but for the unwinding.
template <class Call>
void or_sleep(Call call) noexcept {
  try {
    call();
  } catch (...) {
    for (;;) {
      std::this_thread::sleep_for(std::chrono::hours{1});
    }
  }
}

template <class Action>
void without_gil(const Action& action) {
  std::exception_ptr failure;
  PyThreadState* const state = PyEval_SaveThread();
  try {
    action();
  } catch (...) {
    failure = std::current_exception();
  }
  or_sleep([state] { PyEval_RestoreThread(state); });
  if (failure) {
    std::rethrow_exception(failure);
  }
}

/// From this many values on, a fill takes long enough to be worth releasing the GIL.
inline constexpr std::size_t long_fill = 8192;

template <class Action>
void for_values(std::size_t count, const Action& action) {
  count < long_fill ? action() : without_gil(action);
}

/// Python code may give up the GIL at any time.
inline nb::object call_python(nb::handle function, const nb::object& argument) {
  PyObject* result = nullptr;
  or_sleep([&] { result = PyObject_CallOneArg(function.ptr(), argument.ptr()); });
  if (result == nullptr) {
    throw nb::python_error{};
  }
  return nb::steal(result);
}

/// Lets a signal, such as Ctrl-C, raise its exception.
inline void heed_signals() {
  if (PyErr_CheckSignals() != 0) {
    throw nb::python_error{};
  }
}

inline void heed_signals_without_gil() {
  PyGILState_STATE state{};
  or_sleep([&] { state = PyGILState_Ensure(); });
  std::exception_ptr failure;
  if (PyErr_CheckSignals() != 0) {
    failure = std::make_exception_ptr(nb::python_error{});
  }
  PyGILState_Release(state);
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace binding
