// Shares numbered tasks among threads, for parallel.hpp.
#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <thread>
#include <vector>

#include "config.hpp"

namespace ziggurat::detail {

/// Calls `action`, and returns what it throws.
template <class Action>
std::exception_ptr attempt(const Action& action) {
#ifdef ZIGGURAT_HAS_EXCEPTIONS
  try {
    action();
  } catch (...) {
    return std::current_exception();
  }
#else
  action();
#endif
  return nullptr;
}

/// Calls task(0) to task(count - 1) on up to `threads` threads, of which the caller's is one. The
/// first exception stops further tasks, and is thrown again once every thread has ended.
template <class Task>
void run_tasks(std::uint64_t count, std::uint64_t threads, const Task& task) {
  std::atomic<std::uint64_t> next{0};
  std::atomic<bool> failed{false};
  std::exception_ptr failure;
  const auto work = [&] {
    const std::exception_ptr error = attempt([&] {
      for (std::uint64_t index = next++; index < count && !failed; index = next++) {
        task(index);
      }
    });
    if (error && !failed.exchange(true)) {
      failure = error;
    }
  };

  std::vector<std::thread> helpers;
  // A thread that cannot start is no error: those that did take its tasks.
  attempt([&] {
    while (helpers.size() + 1 < threads) {
      helpers.emplace_back(work);
    }
  });
  work();
  for (std::thread& helper : helpers) {
    helper.join();
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace ziggurat::detail
