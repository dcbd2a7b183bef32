#include "tessera/graph/value_text.hpp"
#include "tessera/io/atomic_file.hpp"
#include "tessera/io/cell_text.hpp"
#include "tessera/io/column_inference.hpp"
#include "tessera/io/export.hpp"
#include "tessera/io/formats/writers.hpp"
#include "tessera/io/reading.hpp"

namespace tessera {
namespace {

/// Whether text such as "12" or "N/A" would be read back as something else.
bool needs_declared_type(const Column& column) {
  if (column.is_numeric()) return false;
  RawColumn raw;
  for (std::size_t row = 0; row < column.size(); ++row) {
    if (!column.is_missing(row)) raw.cells.push_back(column.label(row));
  }
  std::vector<std::string> warnings;
  const Column read = infer_column(raw, {}, warnings);
  return read.is_numeric() || !warnings.empty() ||
         std::ranges::any_of(read.numbers(), [](double code) { return std::isnan(code); });
}

/// Whether a whole number of 16 digits would be read back as a code.
bool has_long_numbers(const Column& column) {
  return column.type() == ColumnType::Number && std::ranges::any_of(column.numbers(), [](double number) {
           return number > 0x1p53 && number < 1e16;
         });
}

std::string header_cell(const Column& column, std::string name) {
  const bool looks_declared =
      name.find(':') != std::string::npos && declared_type(name.substr(name.rfind(':') + 1));
  if (looks_declared || needs_declared_type(column) || has_long_numbers(column)) {
    name.append(":").append(kColumnTypes[column.type()]);
  }
  return csv_cell(name);
}

template <typename Opening>
void write_table(AtomicFile& file, const Graph& graph, ObjectKind kind, std::string_view first_names,
                 const std::vector<std::string>& names, Opening opening) {
  const std::span<const Column> columns = graph.columns(kind);
  file.write(first_names);
  for (std::size_t index = 0; index < columns.size(); ++index)
    file.write("," + header_cell(columns[index], names[index]));
  file.write("\n");
  for (const std::uint32_t object : graph.objects(kind)) {
    std::string line = opening(object);
    for (const Column& column : columns) {
      line.append(",").append(column.is_numeric() ? exact_text(column, object)
                                                  : csv_cell(column.label(object)));
    }
    file.write(line += '\n');
  }
}

}  // namespace

std::string csv_cell(std::string_view text) {
  const bool needs_quotes = text.find_first_of(",;|\"\t\r\n") != std::string_view::npos ||
                            text.starts_with(' ') || text.ends_with(' ') || text.starts_with('#') ||
                            text.starts_with('%');
  std::string cell = needs_quotes ? "\"" : "";
  if (looks_like_formula(text)) cell += '\'';
  for (const char byte : text) cell.append(byte == '"' ? 2 : 1, byte);
  return needs_quotes ? cell + '"' : cell;
}

void write_csv(const Graph& graph, const std::string& path) {
  const std::vector<std::string> paths = exported_files(path);
  AtomicFile nodes(paths[0]);
  AtomicFile edges(paths[1]);
  write_table(nodes, graph, ObjectKind::Node, "id", names_avoiding(graph.node_columns(), {"id"}),
              [&](NodeIndex node) { return csv_cell(graph.id(node)); });
  // The names source and target imply direction, so only other graphs need a column for it.
  const bool all_directed =
      std::ranges::all_of(graph.edges(), [&](EdgeIndex edge) { return graph.edge(edge).directed; }) &&
      graph.directed();
  write_table(edges, graph, ObjectKind::Edge, all_directed ? "source,target" : "source,target,directed",
              names_avoiding(graph.edge_columns(), {"source", "target", "directed"}), [&](EdgeIndex index) {
                const Edge& edge = graph.edge(index);
                const char* direction = all_directed ? "" : edge.directed ? ",true" : ",false";
                return fmt::format("{},{}{}", csv_cell(graph.id(edge.source)),
                                   csv_cell(graph.id(edge.target)), direction);
              });
  // Both are on disk before either replaces its old file, so a full disk cannot leave a mismatched pair.
  edges.flush();
  nodes.commit();
  edges.commit();
}

}  // namespace tessera
