#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "tessera/app/cli/input.hpp"
#include "tessera/app/cli/verbs.hpp"
#include "tessera/graph/value_text.hpp"

namespace tessera {
namespace {

using Json = nlohmann::ordered_json;

constexpr EnumNames<ColumnRole, 3> kRoles{"role", {"data", "identifier", "label"}};
constexpr EnumNames<TableReport::Use, 4> kUses{"use", {"attribute", "id", "source", "target"}};

std::size_t missing_count(const Graph& graph, ObjectKind kind, const Column& column) {
  const auto gaps = std::ranges::count_if(column.numbers(), [](double number) { return std::isnan(number); });
  return gaps - (graph.slots(kind) - graph.count(kind));
}

Json attributes_json(const Graph& graph, ObjectKind kind) {
  Json list = Json::array();
  for (const Column& column : graph.columns(kind)) {
    list.push_back({{"name", column.name()},
                    {"type", kColumnTypes[column.type()]},
                    {"missing", missing_count(graph, kind, column)},
                    {"role", kRoles[column.role()]}});
  }
  return list;
}

Json tables_json(const std::vector<TableReport>& tables) {
  Json list = Json::array();
  for (const TableReport& table : tables) {
    Json entry{{"name", table.name},
               {"kind", kTableKinds[table.kind]},
               {"rows", table.row_count},
               {"header", table.has_header}};
    for (const TableReport::Field& field : table.fields) {
      if (field.use != TableReport::Use::Attribute) entry[std::string(kUses[field.use])] = field.name;
    }
    list.push_back(std::move(entry));
  }
  return list;
}

void print_json(const LoadedGraph& loaded) {
  const Graph& graph = loaded.graph;
  const Json info{{"nodes", graph.node_count()},
                  {"edges", graph.edge_count()},
                  {"directed", graph.directed()},
                  {"node_attributes", attributes_json(graph, ObjectKind::Node)},
                  {"edge_attributes", attributes_json(graph, ObjectKind::Edge)},
                  {"tables", tables_json(loaded.tables)},
                  {"notes", loaded.notes},
                  {"warnings", loaded.warnings}};
  fmt::print("{}\n", info.dump(-1, ' ', false, Json::error_handler_t::replace));
}

void print_attributes(const Graph& graph, ObjectKind kind, std::string_view heading) {
  if (graph.columns(kind).empty()) return;
  fmt::print("\n{}\n", heading);
  std::size_t width = 0;
  for (const Column& column : graph.columns(kind))
    width = std::max(width, std::min<std::size_t>(column.name().size(), 40));
  for (const Column& column : graph.columns(kind)) {
    std::string facts(kColumnTypes[column.type()]);
    if (column.role() != ColumnRole::Data) facts += fmt::format(", {}", kRoles[column.role()]);
    if (const std::size_t missing = missing_count(graph, kind, column); missing > 0) {
      facts += fmt::format(", {} missing", with_thousands(missing));
    }
    fmt::print("  {:{}}  {}\n", column.name(), width, facts);
  }
}

void print_text(const LoadedGraph& loaded) {
  const Graph& graph = loaded.graph;
  fmt::print("{}, {}, {}\n", counted(graph.node_count(), "node"), counted(graph.edge_count(), "edge"),
             graph.directed() ? "directed" : "undirected");
  for (const std::string& note : loaded.notes) fmt::print("{}\n", note);
  print_attributes(graph, ObjectKind::Node, "Node attributes");
  print_attributes(graph, ObjectKind::Edge, "Edge attributes");
}

}  // namespace

Verb info_verb() {
  const auto as_json = std::make_shared<bool>(false);
  return {.name = "info",
          .summary = "Say what was read, and how",
          .example = "tessera info nodes.csv edges.csv",
          .options = {{"--json", "", "Print one line of JSON", as_json.get()}},
          .run = [as_json](const CommonArguments& common) {
            (*as_json ? print_json : print_text)(load_input(common));
          }};
}

}  // namespace tessera
