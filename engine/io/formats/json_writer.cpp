#include <fmt/core.h>

#include <utility>

#include "tessera/graph/value_text.hpp"
#include "tessera/io/atomic_file.hpp"
#include "tessera/io/formats/writers.hpp"

namespace tessera {
namespace {

std::string json_string(std::string_view text) {
  std::string result = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') result += '\\';
    if (static_cast<unsigned char>(byte) < ' ') {
      result += fmt::format("\\u{:04x}", static_cast<int>(byte));
    } else {
      result += byte;
    }
  }
  return result += '"';
}

std::string json_value(const Column& column, std::size_t row) {
  if (column.type() != ColumnType::Number && column.type() != ColumnType::Boolean) {
    return json_string(exact_text(column, row));
  }
  // JSON has no word for infinity, but its grammar allows a number that overflows to it.
  if (std::isinf(column.number(row))) return column.number(row) > 0 ? "1e999" : "-1e999";
  return exact_text(column, row);
}

bool has_parallel_edges(const Graph& graph) {
  std::vector<NodeIndex> last_seen_from(graph.node_slots(), kNoIndex);
  for (const NodeIndex node : graph.nodes()) {
    for (const Link& link : graph.links(node)) {
      if (link.outgoing && std::exchange(last_seen_from[link.neighbor], node) == node) return true;
    }
  }
  return false;
}

template <typename Opening>
void write_objects(AtomicFile& file, const Graph& graph, ObjectKind kind, std::vector<std::string> names,
                   Opening opening) {
  for (std::string& name : names) name = fmt::format(", {}: ", json_string(name));
  const std::span<const Column> columns = graph.columns(kind);
  std::string_view separator = "\n  {";
  for (const std::uint32_t object : graph.objects(kind)) {
    file.write(std::exchange(separator, ",\n  {"));
    file.write(opening(object));
    for (std::size_t index = 0; index < columns.size(); ++index) {
      if (columns[index].is_missing(object)) continue;
      file.write(names[index]);
      file.write(json_value(columns[index], object));
    }
    file.write("}");
  }
}

}  // namespace

void write_json(const Graph& graph, const std::string& path) {
  AtomicFile file(path);
  file.write(fmt::format("{{\"directed\": {}, \"multigraph\": {}, \"graph\": {{}},\n\"nodes\": [",
                         graph.directed(), has_parallel_edges(graph)));
  write_objects(file, graph, ObjectKind::Node, names_avoiding(graph.node_columns(), {"id"}),
                [&](NodeIndex node) { return "\"id\": " + json_string(graph.id(node)); });
  file.write("\n],\n\"edges\": [");
  write_objects(
      file, graph, ObjectKind::Edge,
      names_avoiding(graph.edge_columns(), {"source", "target", "directed", "key"}), [&](EdgeIndex index) {
        const Edge& edge = graph.edge(index);
        return fmt::format(
            R"("source": {}, "target": {}{})", json_string(graph.id(edge.source)),
            json_string(graph.id(edge.target)),
            edge.directed == graph.directed() ? "" : fmt::format(", \"directed\": {}", edge.directed));
      });
  file.write("\n]}\n");
  file.commit();
}

}  // namespace tessera
