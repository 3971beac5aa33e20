// Writes the first words of xoshiro256pp's streams for neighbouring keys, as raw bytes for
// dieharder.
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <map>
#include <string>
#include <vector>
#include <ziggurat/engines/xoshiro256pp.hpp>

using ziggurat::xoshiro256pp;

int main(int argc, char** argv) {
  using number = std::uint64_t;
  // Each gives stream number i.
  const std::map<std::string, xoshiro256pp (*)(number)> patterns{
      {"seed", [](number i) { return xoshiro256pp{i}; }},
      {"first",
       [](number i) {
         return xoshiro256pp{1, i};
       }},
      {"second",
       [](number i) {
         return xoshiro256pp{1, 0, i};
       }},
      {"third",
       [](number i) {
         return xoshiro256pp{1, 0, 0, i};
       }},
      {"top",
       [](number i) {
         return xoshiro256pp{1, i << 32 | i >> 32};
       }},
      {"pairs",
       [](number i) {
         return xoshiro256pp{1, 0, i, i + 1};
       }},
      {"swapped", [](number i) {
         return xoshiro256pp{1, 0, i / 2 + i % 2, i / 2 + 1 - i % 2};
       }}};
  const std::string count = argc == 3 ? argv[2] : "";
  if ((count != "1" && count != "4") || patterns.count(argv[1]) == 0) {
    std::fputs(
        "usage: ziggurat-keyed-streams seed|first|second|third|top|pairs|swapped 1|4\n"
        "Writes the first word, or the first four, of each stream in turn.\n",
        stderr);
    return 2;
  }
  const auto stream = patterns.at(argv[1]);
  const std::size_t each = count == "1" ? 1 : 4;
  std::vector<number> words(4096);
  number i = 0;
  do {
    for (std::size_t done = 0; done < words.size(); done += each) {
      stream(i++).write_words(&words[done], each);
    }
  } while (std::fwrite(words.data(), sizeof(number), words.size(), stdout) == words.size());
}
