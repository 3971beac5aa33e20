// ziggurat-tables: solves the ziggurats and writes the headers in include/ziggurat/tables/.
#include <charconv>
#include <exception>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "counts.hpp"
#include "header.hpp"
#include "jumps.hpp"
#include "sampler.hpp"
#include "solve.hpp"

namespace {

const char* const usage =
    "usage: ziggurat-tables DIRECTORY [LAYERS...]\n"
    "Writes a header for each density and layer count (by default 256 and 1024),\n"
    "one for each density's sampler, one of the engines' jumps, and one for the counts.\n";

std::size_t parse_count(const std::string& text) {
  std::size_t count = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, count);
  if (error != std::errc{} || stop != end) {
    throw std::invalid_argument("'" + text + "' is not a layer count");
  }
  return count;
}

void write_tables(const std::filesystem::path& directory, const std::vector<std::string>& counts) {
  // Everything is solved first, so that a refused count leaves the directory as it was.
  std::map<std::filesystem::path, std::string> headers;
  for (const std::string& count : counts) {
    const std::size_t slots = parse_count(count);
    for (const tables::density& law : tables::densities) {
      const std::string name = law.name + ('_' + std::to_string(slots)) + ".hpp";
      headers[directory / name] = tables::header_text(law, tables::solve(law, slots));
    }
  }
  for (const tables::density& law : tables::densities) {
    headers[directory / (law.name + std::string{"_sampler.hpp"})] = tables::sampler_text(law);
  }
  headers[directory / "counts.hpp"] = tables::counts_text();
  headers[directory / "jumps.hpp"] = tables::jumps_text();
  std::filesystem::create_directories(directory);
  for (const auto& [path, text] : headers) {
    std::ofstream file{path, std::ios::binary};
    if (!(file << text << std::flush)) {
      throw std::runtime_error("cannot write " + path.string());
    }
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 2 || argv[1][0] == '-') {
    const bool asked = argc == 2 && argv[1] == std::string{"--help"};
    (asked ? std::cout : std::cerr) << usage;
    return asked ? 0 : 2;
  }
  const std::vector<std::string> counts{argv + 2, argv + argc};
  write_tables(argv[1], counts.empty() ? std::vector<std::string>{"256", "1024"} : counts);
  return 0;
} catch (const std::exception& error) {
  std::cerr << "ziggurat-tables: " << error.what() << '\n';
  return 1;
}
