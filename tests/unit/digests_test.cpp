// The digests, on the path that ZIGGURAT_SIMD or the processor chooses, and the saved text of their
// laws. CI also builds the digests alone, from programs/digests.cpp, with every other toolchain.
#include <fstream>
#include <string>

#include "programs/digests.hpp"
#include "support/catch.hpp"
#include "support/saved_laws.hpp"
#include "support/saved_text.hpp"

TEST_CASE("a seed keeps its values") { CHECK(check_digests() == 0); }

TEST_CASE("each truncation of the digests is drawn in the way that its digest is named for") {
  std::string misnamed;
  for_each_table_law([&](const auto& own) {
    using Law = typename std::decay_t<decltype(own)>::distribution;
    using form = decltype(ziggurat::detail::access::form(Law{}));
    if constexpr (!std::is_same_v<form, ziggurat::detail::own_restriction>) {
      const auto count_with_tables = [&](const std::vector<truncation_case>& cases) {
        std::size_t count = 0;
        for (const auto& [list, low, high] : cases) {
          const ziggurat::truncated law{own.made_of(list), low, high};
          count += ziggurat::detail::plan_for(law).has_tables();
        }
        return count;
      };
      const law_cases& cases = own.cases;
      if (cases.by_tables.empty() || count_with_tables(cases.by_tables) < cases.by_tables.size() ||
          cases.by_envelope.empty() || count_with_tables(cases.by_envelope) > 0) {
        misnamed += own.name + std::string{" "};
      }
    }
  });
  CHECK(misnamed == "");  // NOLINT(readability-container-size-empty): a failure shows the names.
}

TEST_CASE("the text of every law's sampler and truncation in format v1 still opens") {
  std::ifstream file{ZIGGURAT_FIXTURES "/v1/table_laws.txt"};
  std::string line;
  std::string unopened;
  for_each_saved_law([&](const auto& object) {
    std::decay_t<decltype(object)> restored;
    if (!std::getline(file, line) || !reads(line, restored) || restored != object ||
        text_of(object) != line) {
      unopened += text_of(object) + '\n';
    }
  });
  CHECK(unopened == "");  // NOLINT(readability-container-size-empty)
  CHECK_FALSE(std::getline(file, line));
}
