#include "tessera/graph/value_text.hpp"
#include "tessera/io/formats/lines.hpp"
#include "tessera/io/formats/readers.hpp"
#include "tessera/io/graph_builder.hpp"

namespace tessera {
namespace {

/// Takes a Python literal, and the `stop` that follows it outside quotes and brackets.
std::string_view take_literal(std::string_view& text, char stop) {
  char quote = 0;
  std::ptrdiff_t depth = 0;
  std::size_t end = 0;
  for (; end < text.size() && (quote != 0 || depth > 0 || text[end] != stop); ++end) {
    const char byte = text[end];
    if (quote != 0) {
      end += byte == '\\';
      if (byte == quote) quote = 0;
    } else if (byte == '\'' || byte == '"') {
      quote = byte;
    } else {
      depth +=
          int{byte == '(' || byte == '[' || byte == '{'} - int{byte == ')' || byte == ']' || byte == '}'};
    }
  }
  const std::string_view literal = trimmed(text.substr(0, end));
  text.remove_prefix(std::min(end + 1, text.size()));
  const bool quoted = literal.size() > 1 && (literal[0] == '\'' || literal[0] == '"');
  return quoted ? literal.substr(1, literal.size() - 2) : literal;
}

}  // namespace

void read_dictionary_edges(const std::string& text, const Reading& reading) {
  GraphBuilder builder(reading);
  for (Lines lines(text, '#', reading); lines.next();) {
    const std::string_view from = lines.word();
    const std::string_view to = lines.word();
    std::string_view rest = lines.rest();
    if (!rest.starts_with('{') || !rest.ends_with('}'))
      lines.fail("expected two nodes and a dictionary in braces");
    const NodeIndex source = builder.node(from);
    const EdgeIndex edge = builder.add_edge(source, builder.node(to), false);
    for (rest = trimmed(rest.substr(1, rest.size() - 2)); !rest.empty();) {
      const std::string_view name = take_literal(rest, ':');
      builder.set(ObjectKind::Edge, edge, name, take_literal(rest, ','));
    }
  }
  if (!reading.request.directed)
    reading.note("undirected, as the format does not say; --directed overrules that.");
  builder.finish();
}

}  // namespace tessera
