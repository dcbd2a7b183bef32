#include "tessera/graph/value_text.hpp"
#include "tessera/io/attributes.hpp"
#include "tessera/io/tables/table_graph.hpp"

namespace tessera {

std::vector<Edit> joining_edits(const Graph& graph, const Table& table, const Reading& reading) {
  StringPool ids;
  for (const NodeIndex node : graph.nodes()) ids.intern(graph.id(node));
  GraphData data;
  read_node_table(table, key_matching(table, ids, reading), data, reading);
  std::vector<std::optional<NodeIndex>> nodes(data.ids.size());
  Tally unmatched;
  for (std::size_t row = 0; row < nodes.size(); ++row) {
    nodes[row] = graph.find_node(data.ids[row]);
    if (!nodes[row]) unmatched.add(data.ids[row]);
  }
  if (unmatched.count == nodes.size())
    reading.fail("none of its columns holds the ids of this graph's nodes");
  if (data.node_columns.empty()) reading.fail("it has ids but no attributes to join");
  if (unmatched.count > 0) {
    reading.warn(fmt::format("left out {} matching no node, such as {}.", counted(unmatched.count, "row"),
                             quoted_excerpt(unmatched.first)));
  }
  StringPool names;
  for (const Column& column : graph.node_columns()) names.intern(column.name());
  std::vector<Edit> edits;
  for (const Column& source : data.node_columns) {
    Column column(unused_name(source.name(), names), source.type(), graph.node_slots());
    column.set_role(is_identifier_name(source.name()) ? ColumnRole::Identifier : source.role());
    if (column.name() != source.name()) {
      reading.warn(fmt::format("{} exists already, so the new one is {}.", quoted_excerpt(source.name()),
                               quoted_excerpt(column.name())));
    }
    for (std::size_t row = 0; row < nodes.size(); ++row) {
      if (nodes[row]) column.set(*nodes[row], source.value(row));
    }
    const auto place = static_cast<std::uint32_t>(graph.node_columns().size() + edits.size());
    edits.emplace_back(
        InsertColumn{ObjectKind::Node, place, std::make_shared<const Column>(std::move(column))});
  }
  return edits;
}

}  // namespace tessera
