#include "tessera/graph/value_text.hpp"
#include "tessera/io/formats/lines.hpp"
#include "tessera/io/formats/readers.hpp"
#include "tessera/io/graph_builder.hpp"

// Formats with one node or one edge on a line, and little else.

namespace tessera {

void read_tgf(const std::string& text, const Reading& reading) {
  GraphBuilder builder(reading);
  builder.set_directed(true);
  Lines lines(text, '\n', reading);
  while (lines.next() && lines.rest() != "#") {
    const NodeIndex node = builder.declare_node(lines.word());
    builder.set(ObjectKind::Node, node, "label", lines.rest(), ColumnType::Text);
  }
  while (lines.next()) {
    const NodeIndex source = builder.node(lines.word());
    if (lines.rest().empty()) lines.fail("an edge needs two nodes");
    const EdgeIndex edge = builder.add_edge(source, builder.node(lines.word()), true);
    builder.set(ObjectKind::Edge, edge, "label", lines.rest());
  }
  builder.finish();
}

void read_lgl(const std::string& text, const Reading& reading) {
  GraphBuilder builder(reading);
  std::optional<NodeIndex> source;
  for (Lines lines(text, '\n', reading); lines.next();) {
    if (lines.rest().starts_with('#')) {
      source = builder.node(trimmed(lines.rest().substr(1)));
      continue;
    }
    if (!source) lines.fail("expected # and a node before its neighbours");
    const EdgeIndex edge = builder.add_edge(*source, builder.node(lines.word()), false);
    builder.set(ObjectKind::Edge, edge, "weight", lines.rest(), ColumnType::Number);
  }
  builder.finish();
}

void read_dimacs(const std::string& text, const Reading& reading) {
  GraphBuilder builder(reading);
  std::uint64_t count = 0;
  for (Lines lines(text, 'c', reading); lines.next();) {
    const std::string kind = lowercase(lines.word());
    if (kind == "p" && count == 0) {
      lines.word();
      builder.add_numbered_nodes("", count = lines.whole("the number of nodes", 1));
      continue;
    }
    if (!is_one_of(kind, {"n", "e", "a"})) lines.fail("expected a line that starts with c, n, e or a");
    const NodeIndex node = lines.whole("the node", 1, count) - 1;
    if (kind == "n") {
      builder.set(ObjectKind::Node, node, "value", lines.rest());
      continue;
    }
    const EdgeIndex edge = builder.add_edge(node, lines.whole("the node", 1, count) - 1, kind == "a");
    builder.set(ObjectKind::Edge, edge, "weight", lines.rest(), ColumnType::Number);
  }
  builder.finish();
}

}  // namespace tessera
