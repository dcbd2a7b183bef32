#include <array>

#include "tessera/graph/value_text.hpp"
#include "tessera/io/formats/readers.hpp"

namespace tessera {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

/// Each test gets the start of the file, in lower case and without leading space.
bool is_xml(std::string_view head) {
  return head.starts_with("<?xml") || head.starts_with("<!") || head.starts_with("<graphml") ||
         head.starts_with("<gexf") || head.starts_with("<html");
}

bool is_json(std::string_view head) {
  if (!head.starts_with('{') && !head.starts_with('[')) return false;
  return trimmed(head.substr(1)).find_first_of("\"{}[]") == 0;
}

bool is_matrix_market(std::string_view head) {
  return head.starts_with("%%matrixmarket") || head.starts_with("%matrixmarket");
}

bool is_pajek(std::string_view head) {
  while (!head.empty()) {
    if (trimmed(take_line(head)).starts_with("*vertices")) return true;
  }
  return false;
}

std::string_view after_comments(std::string_view head) {
  while (head.starts_with("/*") || head.starts_with("//") || head.starts_with('#')) {
    if (head.starts_with("/*")) {
      head.remove_prefix(std::min(head.find("*/"), head.size() - 2) + 2);
    } else {
      take_line(head);
    }
    head = trimmed(head);
  }
  return head;
}

bool is_dot(std::string_view head) {
  head = after_comments(head);
  if (head.starts_with("strict")) head = trimmed(head.substr(6));
  if (head.starts_with("di")) head.remove_prefix(2);
  const std::size_t brace = head.find('{');
  if (!head.starts_with("graph") || brace == kNowhere) return false;
  const std::string_view name = trimmed(head.substr(5, brace - 5));
  return name.starts_with('"') || name.find_first_of("[,;\n") == kNowhere;
}

bool is_gml(std::string_view head) {
  head = after_comments(head);
  if (!head.starts_with("graph") && !head.starts_with("creator") && !head.starts_with("version"))
    return false;
  const std::string_view before_bracket = head.substr(0, head.find('['));
  return before_bracket.size() < head.size() && trimmed(before_bracket).ends_with("graph");
}

bool is_dictionary_edges(std::string_view head) {
  head = after_comments(head);
  const std::string_view line = trimmed(take_line(head));
  return line.ends_with(" {}") ||
         (line.ends_with('}') && line.find(" {'") != kNowhere && line.find(',') > line.find('{'));
}

struct Candidate {
  GraphFormat format;
  bool (*matches)(std::string_view head);
  std::array<std::string_view, 3> extensions;
};

constexpr auto kCandidates = std::to_array<Candidate>({
    {{"XML", read_xml}, is_xml, {".graphml", ".gexf", ".xml"}},
    {{"JSON", read_json}, is_json, {".json", ".cyjs"}},
    {{"Matrix Market", read_matrix_market}, is_matrix_market, {".mtx"}},
    {{"DOT", read_dot}, is_dot, {".dot", ".gv"}},
    {{"GML", read_gml}, is_gml, {".gml"}},
    {{"Pajek", read_pajek}, is_pajek, {".paj"}},
    {{"a NetworkX edge list", read_dictionary_edges}, is_dictionary_edges, {}},
    {{"SIF", read_sif}, nullptr, {".sif"}},
});

}  // namespace

std::optional<GraphFormat> recognise_format(std::string_view text, std::string_view extension) {
  const std::string head = lowercase(trimmed(text).substr(0, 1 << 16));
  for (const Candidate& candidate : kCandidates) {
    if (candidate.matches != nullptr && candidate.matches(head)) return candidate.format;
  }
  for (const Candidate& candidate : kCandidates) {
    if (!extension.empty() && std::ranges::count(candidate.extensions, extension) > 0)
      return candidate.format;
  }
  return std::nullopt;
}

}  // namespace tessera
