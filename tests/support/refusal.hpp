#pragma once

#include <functional>
#include <stdexcept>
#include <string>

#include "catch.hpp"

/// Whether an action throws std::invalid_argument, with some text in its message.
inline bool refuses(const std::function<void()>& action, const std::string& text) {
  try {
    action();
  } catch (const std::invalid_argument& error) {
    UNSCOPED_INFO(error.what());
    return std::string{error.what()}.find(text) != std::string::npos;
  }
  return false;
}
