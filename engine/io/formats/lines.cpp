#include "tessera/io/formats/lines.hpp"

#include <charconv>

#include "tessera/graph/value_text.hpp"
#include "tessera/io/cell_text.hpp"

namespace tessera {

bool Lines::next() {
  while (!rest_.empty()) {
    ++number_;
    line_ = trimmed(take_line(rest_));
    if (!line_.empty() && line_[0] != comment_) return true;
  }
  line_ = {};
  return false;
}

std::string_view Lines::word() {
  const bool quoted = line_.starts_with('"');
  const std::size_t end = quoted ? line_.find('"', 1) : std::min(line_.find_first_of(" \t"), line_.size());
  if (end == std::string_view::npos) fail("a quote opens here and is not closed");
  const std::string_view taken = quoted ? line_.substr(1, end - 1) : line_.substr(0, end);
  line_ = trimmed(line_.substr(end + quoted));
  return taken;
}

std::uint64_t Lines::whole(std::string_view what, std::uint64_t least, std::uint64_t most) {
  const std::string_view text = word();
  if (text.empty()) fail(fmt::format("{} is missing", what));
  std::uint64_t value = UINT64_MAX;  // Stays so when the digits overflow.
  if (std::from_chars(text.data(), text.data() + text.size(), value).ptr != text.data() + text.size()) {
    fail(fmt::format("{} should be a whole number, not {}", what, quoted_excerpt(text)));
  }
  if (value < least || value > most) {
    fail(fmt::format("{} should be from {} to {}, not {}", what, least, most, quoted_excerpt(text)));
  }
  return value;
}

double Lines::number() {
  const std::string_view text = word();
  if (const auto value = plain_number(text)) return *value;
  if (lowercase(text) == "nan") return kMissing;
  fail(text.empty() ? "a number is missing" : fmt::format("{} is not a number", quoted_excerpt(text)));
}

std::string_view Lines::optional_number() {
  const std::string_view text = line_.substr(0, line_.find_first_of(" \t"));
  return plain_number(text) || written_number(text, ',') ? word() : std::string_view();
}

}  // namespace tessera
