// Writes, reads and compares a law's parameters, for `<<`, `>>` and `==` in distribution.hpp.
//
// In saved text, a real number is its IEEE bits, an integer its value modulo 2^64, a complex number
// its two parts, and a vector its length and then its elements.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "../math/arithmetic.hpp"
#include "../math/bits.hpp"

namespace ziggurat::detail {

/// The type's name in saved text. Integers give no width, since `long` differs between platforms.
template <class Value>
constexpr const char* type_tag() {
  if constexpr (std::is_floating_point_v<Value>) {
    return sizeof(Value) == 4 ? "<float>" : "<double>";
  } else if constexpr (std::is_same_v<Value, bool>) {
    return "";
  } else if constexpr (std::is_integral_v<Value>) {
    return std::is_signed_v<Value> ? "<signed>" : "<unsigned>";
  } else {
    return type_tag<typename Value::value_type>();
  }
}

template <class Writer, class Value>
void write_parameter(Writer& writer, Value value) {
  if constexpr (std::is_floating_point_v<Value>) {
    writer.word(bits_of(value));
  } else if constexpr (std::is_integral_v<Value>) {
    writer.word(static_cast<std::uint64_t>(value));
  } else {
    write_parameter(writer, value.real());
    write_parameter(writer, value.imag());
  }
}

template <class Writer, class Value>
void write_parameter(Writer& writer, const std::vector<Value>& values) {
  writer.word(values.size());
  for (const Value value : values) {
    write_parameter(writer, value);
  }
}

/// Returns false if there is no word, or it is too wide for a Value.
template <class Reader, class Value>
bool read_parameter(Reader& reader, Value& value) {
  [[maybe_unused]] std::uint64_t word = 0;
  if constexpr (std::is_floating_point_v<Value>) {
    const bool found = reader.word(word);
    value = bit_cast<Value>(static_cast<bits_t<Value>>(word));
    return found && static_cast<bits_t<Value>>(word) == word;
  } else if constexpr (std::is_integral_v<Value>) {
    const bool found = reader.word(word);
    value = static_cast<Value>(word);
    return found && static_cast<std::uint64_t>(value) == word;
  } else {
    typename Value::value_type parts[2]{};
    const bool found = read_parameter(reader, parts[0]) && read_parameter(reader, parts[1]);
    value = {parts[0], parts[1]};
    return found;
  }
}

/// Memory grows only with the words that are really there, whatever length the text claims.
template <class Reader, class Value>
bool read_parameter(Reader& reader, std::vector<Value>& values) {
  std::uint32_t length = 0;
  bool good = read_parameter(reader, length);
  while (good && values.size() < length) {
    good = read_parameter(reader, values.emplace_back());
  }
  return good;
}

template <class Value>
bool same_parameter(Value a, Value b) {
  if constexpr (std::is_floating_point_v<Value>) {
    return same_value(a, b);
  } else {
    return a == b;
  }
}

template <class Value>
bool same_parameter(const std::vector<Value>& a, const std::vector<Value>& b) {
  bool same = a.size() == b.size();
  for (std::size_t i = 0; same && i < a.size(); ++i) {
    same = same_parameter(a[i], b[i]);
  }
  return same;
}

}  // namespace ziggurat::detail
