// Writes and reads the saved text of an engine, a distribution or a sampler, for `<<` and `>>`:
//
//     ziggurat <kind> v1 <word> <word> ... ;
//
// A word is 16 hexadecimal digits, and the semicolon shows that nothing was cut off. Characters
// pass one by one, so a stream's locale and flags have no effect.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iosfwd>

namespace ziggurat::detail {

template <std::size_t Size>
using state_words = std::array<std::uint64_t, Size>;

template <class Char, class Traits>
class state_writer {
 public:
  explicit state_writer(std::basic_ostream<Char, Traits>& out) : out_{out} {}

  /// The kind may be given in two parts.
  void heading(const char* kind, const char* rest = "", const char* version = "v1") {
    for (const char* text : {"ziggurat ", kind, rest, " ", version, " "}) {
      for (; *text != '\0'; ++text) {
        out_.put(static_cast<Char>(*text));
      }
    }
  }

  void word(std::uint64_t value) {
    for (int shift = 60; shift >= 0; shift -= 4) {
      out_.put(static_cast<Char>("0123456789abcdef"[(value >> shift) & 15]));
    }
    out_.put(Char{' '});
  }

  std::basic_ostream<Char, Traits>& end() {
    out_.width(0);  // Like any other output, this uses up the field width.
    return out_.put(Char{';'});
  }

 private:
  std::basic_ostream<Char, Traits>& out_;
};

template <class Char, class Traits, std::size_t Size>
std::basic_ostream<Char, Traits>& write_state(std::basic_ostream<Char, Traits>& out,
                                              const char* kind, const state_words<Size>& words) {
  state_writer<Char, Traits> writer{out};
  writer.heading(kind);
  for (const std::uint64_t word : words) {
    writer.word(word);
  }
  return writer.end();
}

/// Takes tokens from a stream, and stops at the first character that cannot belong to one.
template <class Char, class Traits>
class state_reader {
 public:
  explicit state_reader(std::basic_istream<Char, Traits>& in) : in_{in} {}

  bool heading(const char* kind, const char* rest = "") { return version_of(kind, rest) == 1; }

  /// Reads a heading, and returns its version: 1 or 2, or 0 if it is no heading of this kind.
  int version_of(const char* kind, const char* rest = "") {
    // An editor may have put a byte-order mark at the start of the file.
    const bool clean = take(0xef) ? take(0xbb) && take(0xbf) : (take(0xfeff), true);
    skip_space();
    if (!(clean && token("ziggurat") && spelt(kind) && token(rest) && take('v'))) {
      return 0;
    }
    const int version = take('1') ? 1 : take('2') ? 2 : 0;
    return skip_space() ? version : 0;
  }

  bool word(std::uint64_t& value) {
    for (int place = 0; place < 16; ++place) {
      const int digit = peek_digit();
      if (digit < 0) {
        return false;
      }
      in_.get();
      value = (value << 4) | static_cast<std::uint64_t>(digit);
    }
    return skip_space();
  }

  bool end() { return take(';'); }

  std::basic_istream<Char, Traits>& fail_unless(bool good) {
    if (!good) {
      in_.setstate(std::basic_istream<Char, Traits>::failbit);
    }
    return in_;
  }

 private:
  long peek() { return static_cast<long>(in_.peek()); }

  int peek_digit() {
    const long c = peek();
    if (c >= '0' && c <= '9') {
      return static_cast<int>(c - '0');
    }
    const long lower = c | 0x20;
    return lower >= 'a' && lower <= 'f' ? static_cast<int>(lower - 'a' + 10) : -1;
  }

  bool take(long expected) {
    const bool found = peek() == expected;
    if (found) {
      in_.get();
    }
    return found;
  }

  bool skip_space() {
    bool found = false;
    while (take(' ') || take('\n') || take('\r') || take('\t')) {
      found = true;
    }
    return found;
  }

  bool token(const char* text) { return spelt(text) && skip_space(); }

  bool spelt(const char* text) {
    while (*text != '\0' && take(*text)) {
      ++text;
    }
    return *text == '\0';
  }

  std::basic_istream<Char, Traits>& in_;
};

/// Reads a whole state and offers it to `restore`, which returns false to refuse it.
template <class Words, class Char, class Traits, class Restore>
std::basic_istream<Char, Traits>& read_state(std::basic_istream<Char, Traits>& in, const char* kind,
                                             Restore restore) {
  state_reader<Char, Traits> reader{in};
  Words words{};
  bool good = reader.heading(kind);
  for (std::uint64_t& word : words) {
    good = good && reader.word(word);
  }
  return reader.fail_unless(good && reader.end() && restore(words));
}

}  // namespace ziggurat::detail
