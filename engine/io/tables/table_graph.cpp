#include "tessera/io/tables/table_graph.hpp"

#include <tbb/parallel_invoke.h>

#include <bit>

#include "tessera/graph/value_text.hpp"
#include "tessera/io/attributes.hpp"
#include "tessera/io/cell_text.hpp"

namespace tessera {
namespace {

using Use = TableReport::Use;

/// The attributes in the given rows of all columns that `report` does not use otherwise.
std::vector<Column> read_attributes(const Table& table, std::span<const std::uint32_t> rows,
                                    TableReport& report, const Reading& reading) {
  std::vector<std::size_t> sources;
  for (std::size_t column = 0; column < table.width(); ++column) {
    if (report.fields[column].use == Use::Attribute) sources.push_back(column);
  }
  const auto raw_column = [&](std::size_t index) {
    const std::size_t column = sources[index];
    RawColumn raw{
        table.names[column], {}, table.declared[column], table.decimal_mark, table.grid->delimiter == ';'};
    raw.cells.reserve(rows.size());
    for (const std::uint32_t row : rows) raw.cells.push_back(table.cell(row, column));
    return raw;
  };
  std::vector<Column> columns = infer_columns(sources.size(), rows.size(), raw_column, reading);
  for (std::size_t index = 0; index < sources.size(); ++index) {
    report.fields[sources[index]].type = columns[index].type();
    // Row numbers, as pandas and R write them.
    if (sources[index] == 0 && table.names[0] == "column 1") columns[index].set_role(ColumnRole::Identifier);
  }
  return columns;
}

/// Takes a column that says of each edge whether it is directed, as Gephi's "Type" does.
bool take_direction_column(GraphData& data, const Reading& reading) {
  const auto says_direction = [](const Column& column) {
    const std::string name = lowercase(column.name());
    if (column.type() == ColumnType::Boolean) return name == "directed";
    if (!is_one_of(name, {"type", "direction"}) || column.labels().size() == 0) return false;
    for (std::size_t code = 0; code < column.labels().size(); ++code) {
      if (!is_one_of(lowercase(column.labels()[code]), {"directed", "undirected", "mutual"})) return false;
    }
    return true;
  };
  const auto column = std::ranges::find_if(data.edge_columns, says_direction);
  if (column == data.edge_columns.end()) return false;
  for (std::size_t edge = 0; edge < data.edges.size(); ++edge) {
    data.edges[edge].directed =
        column->is_numeric() ? column->number(edge) != 0
                             : column->is_missing(edge) || lowercase(column->label(edge)) == "directed";
  }
  reading.note(fmt::format("{} says which edges are directed.", quoted_excerpt(column->name())));
  data.edge_columns.erase(column);
  return true;
}

void choose_direction(const Table& table, const Ends& ends, GraphData& data, const Reading& reading) {
  if (take_direction_column(data, reading) || reading.request.directed) return;
  data.directed = ends.directed ? *ends.directed : guess_direction(data, reading);
  for (Edge& edge : data.edges) edge.directed = data.directed;
  if (!ends.directed) return;
  reading.note(fmt::format("{0}directed, as the names {1} and {2} imply {3}; --{4}directed overrules that.",
                           data.directed ? "" : "un", quoted_excerpt(table.names[ends.source]),
                           quoted_excerpt(table.names[ends.target]), data.directed ? "a direction" : "none",
                           data.directed ? "un" : ""));
}

bool is_totals_row(const Table& table, std::size_t row) {
  return row > 0 && row + 1 == table.size() &&
         is_one_of(lowercase(table.cell(row, 0)), {"total", "totals", "grand total", "sum"});
}

/// Remembers short ids in one flat table, which can be prefetched. A lookup in the pool itself waits
/// for memory three times in a row, and that would be half of the time to load a large edge list.
class IdCache {
 public:
  IdCache(StringPool& ids, std::size_t rows)
      : ids_(ids), entries_(std::bit_ceil(std::min<std::size_t>(rows + 1, 1 << 19))) {}

  void prefetch(std::string_view id) { __builtin_prefetch(&entry_for(key_of(id))); }

  NodeIndex intern(std::string_view id) {
    const std::uint64_t key = key_of(id);
    if (key == 0) return ids_.intern(id);
    Entry& entry = entry_for(key);
    if (entry.key != key) entry = {key, ids_.intern(id)};
    return entry.node;
  }

 private:
  struct Entry {
    std::uint64_t key = 0;
    NodeIndex node = 0;
  };

  /// The length and the bytes; 0 for an id that does not fit.
  static std::uint64_t key_of(std::string_view id) {
    if (id.size() > 7) return 0;
    std::uint64_t key = id.size();
    for (const unsigned char byte : id) key = key << 8 | byte;
    return key;
  }
  Entry& entry_for(std::uint64_t key) {
    return entries_[(key * 0x9E3779B97F4A7C15 >> 45) & (entries_.size() - 1)];
  }

  StringPool& ids_;
  std::vector<Entry> entries_;
};

void connect(const Table& table, const Ends& ends, GraphData& data, const Reading& reading) {
  data.edges.reserve(table.size());
  std::string_view last_source;  // Edge lists are often sorted.
  NodeIndex source = kNoIndex;
  IdCache ids(data.ids, table.size());
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (row % (1 << 16) == 0) reading.parsed(1, 0);
    const std::size_t ahead = std::min(row + 8, table.size() - 1);
    for (const std::size_t end : {ends.source, ends.target}) ids.prefetch(table.cell(ahead, end));
    const std::string_view from = table.cell(row, ends.source);
    const std::string_view to = table.cell(row, ends.target);
    if (to.empty() && is_totals_row(table, row)) continue;
    if (!from.empty() && from != last_source) source = ids.intern(last_source = from);
    const NodeIndex target = to.empty() ? kNoIndex : ids.intern(to);
    if (!from.empty() && !to.empty()) data.edges.push_back({source, target});
  }
}

void read_edge_table(Table table, const Ends& ends, GraphData& data, const Reading& reading) {
  check_rows(table, reading);
  reading.check(kEdgeLimit, table.size());
  reading.note(fmt::format("edges, between {} and {}.", quoted_excerpt(table.names[ends.source]),
                           quoted_excerpt(table.names[ends.target])));
  if (table.width() > 2 && table.names[2] == "column 3" && !table.has_header &&
      plain_number(table.cell(0, 2))) {
    table.names[2] = "weight";
  }
  TableReport report = report_on(table, TableKind::Edges, reading);
  report.fields[ends.source].use = Use::Source;
  report.fields[ends.target].use = Use::Target;
  std::vector<std::uint32_t> rows;
  rows.reserve(table.size());
  Tally loose;
  for (std::uint32_t row = 0; row < table.size(); ++row) {
    if (table.cell(row, ends.source).empty() || table.cell(row, ends.target).empty()) {
      loose.add_line(table.line(row));
    } else {
      rows.push_back(row);
    }
  }
  if (loose.count > 0) {
    reading.warn(fmt::format("{} without both ends gave no edge, first on line {}.",
                             counted(loose.count, "row"), loose.first));
  }
  tbb::parallel_invoke([&] { connect(table, ends, data, reading); },
                       [&] { data.edge_columns = read_attributes(table, rows, report, reading); });
  choose_direction(table, ends, data, reading);
  reading.result.tables.push_back(std::move(report));
}

void read_roles(const TableRoles& roles, const Reading& reading) {
  GraphData data;
  if (roles.nodes != nullptr)
    read_node_table(*roles.nodes, roles.key, data, reading.about(roles.nodes->grid->name));
  const std::size_t listed = data.ids.size();
  if (roles.edges != nullptr) {
    const Reading about_edges = reading.about(roles.edges->grid->name);
    read_edge_table(*roles.edges, roles.ends, data, about_edges);
    if (roles.nodes != nullptr && data.ids.size() > listed) {
      about_edges.warn(fmt::format("kept {} that the node table lacks, such as {}, without attributes.",
                                   counted(data.ids.size() - listed, "node"),
                                   quoted_excerpt(data.ids[listed])));
    }
  }
  if (data.ids.size() == 0) reading.fail("there are no rows below the header");
  finish_graph(std::move(data), reading);
}

}  // namespace

TableReport report_on(const Table& table, TableKind kind, const Reading& reading) {
  constexpr std::size_t kPreviewRows = 12;
  TableReport report{.name = table.grid->name,
                     .kind = kind,
                     .encoding = table.grid->encoding,
                     .delimiter = table.grid->delimiter,
                     .decimal_mark = reading.request.decimal_mark.value_or(table.decimal_mark.value_or('.')),
                     .has_header = table.has_header,
                     .row_count = table.size()};
  for (const std::string& name : table.names) report.fields.push_back({name});
  for (std::size_t row = 0; row < std::min(table.size(), kPreviewRows); ++row) {
    report.first_rows.emplace_back(table.row(row).begin(), table.row(row).end()).resize(table.width());
  }
  return report;
}

bool guess_direction(const GraphData& data, const Reading& reading) {
  // A sample by the sum of the ends holds both directions of a pair, or neither.
  const std::size_t stride = data.edges.size() / 50'000 + 1;
  std::vector<std::pair<NodeIndex, NodeIndex>> pairs;
  for (const Edge& edge : data.edges) {
    if (edge.source != edge.target && (edge.source + edge.target) % stride == 0)
      pairs.emplace_back(edge.source, edge.target);
  }
  std::ranges::sort(pairs);
  const auto mirrored = static_cast<std::size_t>(std::ranges::count_if(pairs, [&](const auto& pair) {
    return std::ranges::binary_search(pairs, std::pair(pair.second, pair.first));
  }));
  const bool has_measures = std::ranges::any_of(data.edge_columns, &Column::is_numeric);
  if (mirrored == 0) {
    reading.note("undirected, as no pair is listed both ways; --directed overrules that.");
  } else if (mirrored == pairs.size() && !has_measures) {
    reading.note(
        "undirected, as every pair is listed both ways; both rows are kept. --directed overrules that.");
  } else {
    reading.note(
        "directed, as the two directions of a pair have rows of their own; --undirected overrules that.");
    return true;
  }
  return false;
}

void read_node_table(const Table& table, std::size_t key, GraphData& data, const Reading& reading) {
  check_rows(table, reading);
  reading.check(kNodeLimit, table.size());
  reading.note(fmt::format("nodes, with ids in {}.", quoted_excerpt(table.names[key])));
  std::vector<std::uint32_t> rows;
  Tally nameless;
  Tally repeated;
  data.ids.reserve(table.size());
  for (std::uint32_t row = 0; row < table.size(); ++row) {
    const std::string_view id = table.cell(row, key);
    if (id.empty()) {
      nameless.add_line(table.line(row));
    } else if (data.ids.intern(id) < rows.size()) {
      repeated.add(repeated.count > 0 ? ""
                                      : fmt::format("{} on line {}", quoted_excerpt(id), table.line(row)));
    } else {
      rows.push_back(row);
    }
  }
  if (!rows.empty() && is_totals_row(table, rows.back())) {
    reading.warn(fmt::format("line {} looks like totals but is kept as a node; remove it if it is not one.",
                             table.line(rows.back())));
  }
  if (nameless.count > 0) {
    reading.warn(fmt::format("left out {} without an id, first on line {}.", counted(nameless.count, "row"),
                             nameless.first));
  }
  if (repeated.count > 0) {
    reading.warn(fmt::format("left out {} with the id of an earlier row, first {}; --id names another key.",
                             counted(repeated.count, "row"), repeated.first));
  }
  TableReport report = report_on(table, TableKind::Nodes, reading);
  report.fields[key].use = Use::Id;
  data.node_columns = read_attributes(table, rows, report, reading);
  reading.result.tables.push_back(std::move(report));
}

void read_tables(std::span<const Grid> grids, std::optional<TableKind> kind, bool in_order,
                 const Reading& reading) {
  if (grids.size() == 1) {
    const Table table = find_table(grids[0], nullptr, reading);
    return read_roles(roles_of_one(table, kind, reading), reading);
  }
  const Table first = find_table(grids[0], &grids[1], reading.about(grids[0].name));
  const Table second = find_table(grids[1], &grids[0], reading.about(grids[1].name));
  read_roles(roles_of_two(first, second, in_order, reading), reading);
}

}  // namespace tessera
