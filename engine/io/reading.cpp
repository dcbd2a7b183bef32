#include "tessera/io/reading.hpp"

#include "tessera/graph/errors.hpp"
#include "tessera/graph/value_text.hpp"

namespace tessera {

void Reading::note(std::string_view sentence) const {
  result.notes.push_back(fmt::format("{}: {}", file, sentence));
}

void Reading::warn(std::string_view sentence) const {
  result.warnings.push_back(fmt::format("{}: {}", file, sentence));
}

void Reading::fail(std::string_view cause) const { throw InputError(fmt::format("{}: {}", file, cause)); }

void Reading::fail(std::size_t line, std::string_view cause) const {
  throw InputError(fmt::format("{}, line {}: {}", file, line, cause));
}

void Reading::fail_beyond(const Limit& limit) const {
  fail(fmt::format("it is over the limit of {} {}", with_thousands(limit.most), limit.what));
}

void Reading::parsed(std::size_t done, std::size_t total) const {
  constexpr double kParsingShare = 0.6;
  const double fraction = kParsingShare * static_cast<double>(done) / static_cast<double>(total + 1);
  progress.report(std::max(progress.fraction(), fraction));
}

std::string quoted_excerpt(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  std::string excerpt(text.substr(0, length));
  std::ranges::replace_if(
      excerpt, [](unsigned char byte) { return byte < ' '; }, ' ');
  return fmt::format("'{}{}'", excerpt, length < text.size() ? "…" : "");
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  const char line_end = text.find('\n') == std::string_view::npos ? '\r' : '\n';
  return 1 + std::ranges::count(text.substr(0, offset), line_end);
}

std::string_view take_line(std::string_view& text) {
  const auto end = std::ranges::find_if(text, [](char byte) { return byte == '\n' || byte == '\r'; });
  const std::string_view line(text.begin(), end);
  text.remove_prefix(line.size());
  if (!text.empty()) text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
  return line;
}

std::string extension_of(std::string_view path) {
  std::string name = lowercase(path.substr(path.rfind('/') + 1));
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  const std::size_t dot = name.rfind('.');
  return dot == std::string::npos ? std::string() : name.substr(dot);
}

}  // namespace tessera
