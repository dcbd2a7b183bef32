#include "tessera/graph/value_text.hpp"
#include "tessera/io/cell_text.hpp"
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

/// NumPy 2 writes its scalars as np.float64(2.5) and np.True_.
std::string_view without_numpy(std::string_view literal) {
  if (literal == "np.True_" || literal == "np.False_") return literal.substr(3, literal.size() - 4);
  const std::size_t open = literal.find('(');
  if (!literal.starts_with("np.") || open == std::string_view::npos || !literal.ends_with(')'))
    return literal;
  std::string_view inner = literal.substr(open + 1, literal.size() - open - 2);
  return take_literal(inner, ',');
}

/// A line as its names, the delimiter after them, and what stands between its braces.
struct DictionaryLine {
  std::string_view names;
  char delimiter = ' ';
  std::string_view items;
};

std::optional<DictionaryLine> dictionary_line(std::string_view line) {
  const std::size_t brace = line.find('{');
  if (brace == 0 || brace == std::string_view::npos || !line.ends_with('}')) return std::nullopt;
  if (std::string_view(" \t,;|").find(line[brace - 1]) == std::string_view::npos) return std::nullopt;
  const std::string_view names = trimmed(line.substr(0, brace));
  const bool spaced = std::string_view(",;|").find(names.back()) == std::string_view::npos;
  return DictionaryLine{spaced ? names : trimmed(names.substr(0, names.size() - 1)),
                        spaced ? line[brace - 1] : names.back(),
                        trimmed(line.substr(brace + 1, line.size() - brace - 2))};
}

/// Names are written bare, so only a tuple or quotes can hold the delimiter.
std::string_view take_node_name(std::string_view& names, char delimiter) {
  const std::size_t end = std::min(names.find(delimiter), names.size());
  std::string_view name = trimmed(names.substr(0, end));
  if (names.starts_with('(') || names.starts_with('"')) {
    name = take_literal(names, delimiter);
  } else {
    names.remove_prefix(std::min(end + 1, names.size()));
  }
  names = trimmed(names);
  return name;
}

void set_items(std::string_view items, EdgeIndex edge, GraphBuilder& builder) {
  while (!items.empty()) {
    const std::string_view name = take_literal(items, ':');
    const std::string_view value = without_numpy(take_literal(items, ','));
    if (value != "None") builder.set(ObjectKind::Edge, edge, name, value);
  }
}

void finish_undirected(GraphBuilder& builder, const Reading& reading) {
  if (!reading.request.directed)
    reading.note("undirected, as the format does not say; --directed overrules that.");
  builder.finish();
}

/// "a 2" as the node a with two neighbours.
std::optional<std::pair<std::string_view, double>> node_and_degree(std::string_view line) {
  const std::size_t last = line.find_last_not_of("0123456789");
  if (last == 0 || last == std::string_view::npos ||
      std::string_view(" \t,;|").find(line[last]) == std::string_view::npos)
    return std::nullopt;
  const auto degree = plain_number(line.substr(last + 1));
  if (!degree) return std::nullopt;
  return std::pair(trimmed(line.substr(0, last)), *degree);
}

bool has_python_dictionary(std::string_view line) {
  const auto parts = dictionary_line(line);
  return parts && (parts->items.empty() || parts->items.starts_with('\''));
}

std::string_view take_data_line(std::string_view& text) {
  while (!text.empty()) {
    if (const std::string_view line = trimmed(take_line(text)); !line.empty() && line[0] != '#') return line;
  }
  return {};
}

}  // namespace

bool is_dictionary_edges(std::string_view head) { return has_python_dictionary(take_data_line(head)); }

bool is_multiline_adjacency(std::string_view head) {
  while (const auto node = node_and_degree(take_data_line(head))) {
    if (node->second > 0) return has_python_dictionary(take_data_line(head));
  }
  return false;
}

void read_dictionary_edges(const std::string& text, const Reading& reading) {
  GraphBuilder builder(reading);
  for (Lines lines(text, '#', reading); lines.next();) {
    std::optional<DictionaryLine> line = dictionary_line(lines.rest());
    if (!line) lines.fail("expected two nodes and a dictionary in braces");
    const std::string_view from = take_node_name(line->names, line->delimiter);
    const std::string_view to = take_node_name(line->names, line->delimiter);
    if (from.empty() || to.empty()) lines.fail("expected two nodes before the dictionary");
    if (!line->names.empty()) {
      lines.fail(
          fmt::format("the names of nodes hold {}, so the two cannot be told apart; write it with "
                      "delimiter='\\t', or as GraphML",
                      line->delimiter == ' ' ? "spaces" : "the delimiter"));
    }
    const NodeIndex source = builder.node(from);
    set_items(line->items, builder.add_edge(source, builder.node(to), false), builder);
  }
  finish_undirected(builder, reading);
}

void read_multiline_adjacency(const std::string& text, const Reading& reading) {
  GraphBuilder builder(reading);
  for (Lines lines(text, '#', reading); lines.next();) {
    const auto node = node_and_degree(lines.rest());
    if (!node) lines.fail("expected a node and its number of neighbours");
    const NodeIndex source = builder.node(node->first);
    for (std::size_t done = 0; static_cast<double>(done) < node->second; ++done) {
      const auto line = lines.next() ? dictionary_line(lines.rest()) : std::nullopt;
      if (!line) lines.fail("expected a neighbour and a dictionary in braces");
      set_items(line->items, builder.add_edge(source, builder.node(line->names), false), builder);
    }
  }
  finish_undirected(builder, reading);
}

}  // namespace tessera
