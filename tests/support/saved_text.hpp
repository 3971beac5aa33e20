#pragma once

#include <sstream>
#include <string>

template <class Object>
std::string text_of(const Object& object) {
  std::ostringstream out;
  out << object;
  return out.str();
}

template <class Object>
bool reads(const std::string& text, Object& into) {
  std::istringstream in{text};
  return !(in >> into).fail();
}
