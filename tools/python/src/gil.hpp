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

/// A reference to any function, so that the code below is compiled once.
template <class... Arguments>
class callback {
 public:
  template <class Function>
  callback(const Function& function)  // NOLINT(*-explicit-*): it stands for the function.
      : function_{&function}, call_{[](const void* own, Arguments... arguments) {
          (*static_cast<const Function*>(own))(arguments...);
        }} {}

  void operator()(Arguments... arguments) const { call_(function_, arguments...); }

 private:
  const void* function_;
  void (*call_)(const void*, Arguments...);
};

inline void without_gil(callback<> action) {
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

inline void for_values(std::size_t count, callback<> action) {
  count < long_fill ? action() : without_gil(action);
}

/// The new reference that a function of Python's or NumPy's C interface returns. Any of them may
/// give up the GIL.
template <class Object = nb::object, class Call>
Object result_of(Call call) {
  void* result = nullptr;
  or_sleep([&] { result = call(); });
  if (result == nullptr) {
    throw nb::python_error{};
  }
  return nb::steal<Object>(static_cast<PyObject*>(result));
}

inline nb::object call_python(nb::handle function, const nb::object& argument) {
  return result_of([&] { return PyObject_CallOneArg(function.ptr(), argument.ptr()); });
}

/// A long call looks for signals after this many values or words. To look takes the GIL, for which
/// it may have to wait some milliseconds.
inline constexpr std::size_t signal_interval = std::size_t{1} << 20;

/// Lets a signal, such as Ctrl-C, raise its exception. The caller need not hold the GIL.
inline void heed_signals() {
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
