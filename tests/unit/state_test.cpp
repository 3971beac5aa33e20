#include <algorithm>
#include <cctype>
#include <fstream>
#include <iomanip>
#include <limits>
#include <locale>
#include <random>
#include <sstream>
#include <string>
#include <vector>
#include <ziggurat/engines/philox.hpp>
#include <ziggurat/engines/xoshiro256pp.hpp>
#include <ziggurat/ziggurat.hpp>

#include "support/catch.hpp"
#include "support/saved_text.hpp"

using ziggurat::exponential_distribution;
using ziggurat::normal_distribution;
using ziggurat::sfmt19937;
using ziggurat::xoshiro256pp_x8;

namespace {

template <class Object>
bool restores(const std::string& text, const Object& expected) {
  std::istringstream in{text};
  Object object;
  return in >> object && object == expected;
}

template <class Object>
bool is_refused(const std::string& text, const Object& before) {
  std::istringstream in{text};
  Object object = before;
  return (in >> object).fail() && object == before;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

/// Overwrites the saved words from `first` up to `last`.
std::string with_words(std::string text, std::size_t first, std::size_t last, std::uint64_t word) {
  std::ostringstream digits;
  digits << std::hex << std::setw(16) << std::setfill('0') << word;
  for (std::size_t i = first; i < last; ++i) {
    text.replace(text.find(" v1 ") + 4 + 17 * i, 16, digits.str());
  }
  return text;
}

/// One object of each kind, none of them as constructed by default. The fixtures hold these.
template <class Check>
void for_each_kind(Check check) {
  sfmt19937 sfmt{42, 7};
  xoshiro256pp_x8 xoshiro{42, 7};
  sfmt.discard(1003);
  xoshiro.discard(1003);
  check("sfmt19937", sfmt);
  check("xoshiro256pp_x8", xoshiro);
  ziggurat::philox4x32 narrow{42, 7};
  ziggurat::philox4x64 wide{42, 7};
  narrow.discard(1003);
  wide.discard(1003);
  check("philox4x32", narrow);
  check("philox4x64", wide);
  check("normal_double", normal_distribution<>{-0.1, 1e-3});
  check("normal_float_256", normal_distribution<float, 256>{170, 8.1F});
  check("exponential_double_256", exponential_distribution<double, 256>{0.3});
  check("exponential_float", exponential_distribution<float>{2.5F});
  check("uniform_double", ziggurat::uniform_distribution<>{});
  check("uniform_float", ziggurat::uniform_distribution<float>{});
}

struct grouped_digits : std::numpunct<char> {
  char do_decimal_point() const override { return ','; }
  char do_thousands_sep() const override { return '.'; }
  std::string do_grouping() const override { return "\3"; }
};

/// Gives a prefix, and then one character for ever.
class unbounded_text : public std::streambuf {
 public:
  unbounded_text(std::string prefix, char filler) : prefix_{std::move(prefix)}, filler_{filler} {}
  std::size_t taken = 0;

 private:
  int_type underflow() override { return taken < prefix_.size() ? prefix_[taken] : filler_; }
  int_type uflow() override {
    const int_type next = underflow();
    ++taken;
    return next;
  }

  std::string prefix_;
  char filler_;
};

}  // namespace

TEST_CASE("text saved in format v1 still opens") {
  for_each_kind([](const std::string& name, const auto& object) {
    std::ifstream file{ZIGGURAT_FIXTURES "/v1/" + name + ".txt"};
    std::ostringstream text;
    text << file.rdbuf();
    CAPTURE(name);
    CHECK(restores(text.str(), object));
    CHECK(text.str() == text_of(object) + '\n');
  });
}

TEMPLATE_TEST_CASE("a restored engine goes on exactly, from any place in a block", "", sfmt19937,
                   xoshiro256pp_x8, ziggurat::xoshiro256pp, ziggurat::philox4x32,
                   ziggurat::philox4x64) {
  TestType engine{1};
  std::size_t wrong = 0;
  for (int place = 0; place < 1100; ++place, engine()) {
    std::stringstream text;
    TestType restored;
    text << engine;
    text >> restored;
    TestType original = engine;
    wrong += text.fail() || restored != original;
    for (int i = 0; i < 600; ++i) {
      wrong += restored() != original();
    }
    wrong += restored != original;
  }
  CHECK(wrong == 0);
}

TEST_CASE("any parameters are restored exactly") {
  sfmt19937 engine{2};
  std::size_t wrong = 0;
  for (int i = 0; i < 2000; ++i) {
    const double magnitude = std::ldexp(ziggurat::uniform(engine), i - 1000);
    const normal_distribution<> normal{-magnitude / 3, magnitude};
    const exponential_distribution<float> exponential{
        std::ldexp(ziggurat::exponential<float>(engine), i / 10 - 100)};
    wrong += !restores(text_of(normal), normal) || !restores(text_of(exponential), exponential);
  }
  CHECK(wrong == 0);
}

TEST_CASE("a stream's locale and flags neither matter nor change") {
  for_each_kind([](const std::string& name, const auto& object) {
    std::stringstream stream;
    stream.imbue(std::locale{std::locale::classic(), new grouped_digits});
    stream << std::hex << std::uppercase << std::showbase << std::setfill('*') << std::setw(40);
    stream >> std::noskipws;
    const auto flags = stream.flags();
    stream << object << object << "rest";
    CAPTURE(name);
    CHECK(stream.str() == text_of(object) + text_of(object) + "rest");

    std::decay_t<decltype(object)> first;
    std::decay_t<decltype(object)> second;
    std::string rest;
    stream >> first >> second >> rest;
    CHECK(first == object);
    CHECK(second == object);
    CHECK(rest == "rest");
    CHECK(stream.flags() == flags);
    CHECK(stream.fill() == '*');

    std::wstringstream wide;
    std::decay_t<decltype(object)> third;
    wide << object;
    CHECK(wide >> third);
    CHECK(third == object);
  });
}

TEST_CASE("text that an editor has wrapped, marked or given CRLF is restored") {
  for_each_kind([](const std::string& name, const auto& object) {
    const std::string text = text_of(object);
    CAPTURE(name);
    CHECK(restores("\r\n\r\n \t" + text + "\r\n\r\n", object));
    CHECK(restores(replaced(text, " ", "\r\n"), object));
    CHECK(restores("\xef\xbb\xbf" + text, object));
    std::string upper = text;
    const auto words = upper.begin() + static_cast<std::ptrdiff_t>(text.find(" v1 ") + 4);
    std::transform(words, upper.end(), words,
                   [](char c) { return static_cast<char>(std::toupper(c)); });
    CHECK(restores(upper, object));
  });
}

TEST_CASE("text that is cut anywhere, or of another kind or version, changes nothing") {
  std::vector<std::string> texts;
  for_each_kind([&](const std::string&, const auto& object) { texts.push_back(text_of(object)); });
  texts.push_back(text_of(normal_distribution<double, 256>{}));
  texts.push_back(text_of(std::mt19937_64{}));

  for_each_kind([&](const std::string& name, const auto& object) {
    const std::decay_t<decltype(object)> before{};
    const std::string text = text_of(object);
    std::size_t wrong = 0;
    for (std::size_t size = 0; size < text.size(); ++size) {
      wrong += !is_refused(text.substr(0, size), before);
    }
    for (const std::string& other : texts) {
      wrong += other != text && !is_refused(other, before);
    }
    for (const char* version : {" v0 ", " v2 ", " v11 ", " "}) {
      wrong += !is_refused(replaced(text, " v1 ", version), before);
    }
    CAPTURE(name);
    CHECK(wrong == 0);
  });
}

TEST_CASE("text with a character dropped, added or spoilt changes nothing") {
  for_each_kind([](const std::string& name, const auto& object) {
    const std::decay_t<decltype(object)> before{};
    const std::string text = text_of(object);
    std::minstd_rand chooser;
    std::size_t wrong = 0;
    for (int trial = 0; trial < 300; ++trial) {
      const std::size_t at = chooser() % text.size();
      wrong += !is_refused(std::string{text}.erase(at, 1), before);
      wrong += !is_refused(std::string{text}.insert(at, "7"), before);
      wrong += !is_refused(std::string{text}.replace(at, 1, 1, "-+X\0\xff"[trial % 5]), before);
    }
    CAPTURE(name);
    CHECK(wrong == 0);
  });
}

TEST_CASE("impossible states and parameters change nothing") {
  const std::string sfmt = text_of(sfmt19937{1});
  CHECK(!is_refused(with_words(sfmt, 0, 1, 1), sfmt19937{}));
  CHECK(is_refused(with_words(sfmt, 1, 313, 0), sfmt19937{}));
  for (const std::uint64_t position : {0ULL, 313ULL, 1ULL << 32 | 1, ~0ULL}) {
    CHECK(is_refused(with_words(sfmt, 0, 1, position), sfmt19937{}));
  }
  const std::string xoshiro = text_of(xoshiro256pp_x8{1});
  CHECK(is_refused(with_words(xoshiro, 1, 5, 0), xoshiro256pp_x8{}));
  CHECK(is_refused(with_words(xoshiro, 0, 1, 8), xoshiro256pp_x8{}));

  const normal_distribution<> normal{5, 6};
  const std::string standard = text_of(normal_distribution<>{});
  CHECK(is_refused(with_words(standard, 1, 2, 0x7ff0000000000000), normal));
  CHECK(is_refused(with_words(standard, 2, 3, 0xbff0000000000000), normal));
  const exponential_distribution<float> exponential{5};
  CHECK(is_refused(with_words(text_of(exponential), 1, 2, 0), exponential));
  CHECK(is_refused(with_words(text_of(exponential), 1, 2, 0x13f800000), exponential));
}

TEST_CASE("an unbounded token is refused at once") {
  for (const std::string prefix :
       {"", "ziggurat", "ziggurat sfmt19937 v", "ziggurat sfmt19937 v1 "}) {
    unbounded_text text{prefix, '1'};
    std::istream in{&text};
    sfmt19937 engine;
    CHECK((in >> engine).fail());
    CHECK(text.taken <= prefix.size() + 16);
  }
}

TEST_CASE("a stream that has failed, or that throws, leaves the object alone") {
  sfmt19937 engine;
  std::istringstream failed{text_of(sfmt19937{1})};
  failed.setstate(std::ios::failbit);
  failed >> engine;
  std::istringstream throwing{text_of(sfmt19937{1}).substr(0, 100)};
  throwing.exceptions(std::ios::failbit);
  CHECK_THROWS_AS(throwing >> engine, std::ios::failure);
  CHECK(engine == sfmt19937{});
}
