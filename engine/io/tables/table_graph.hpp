#pragma once

#include "tessera/io/tables/table_roles.hpp"

namespace tessera {

/// Reads one table of any kind, or a node table and an edge table. With `in_order`, nodes come first.
void read_tables(std::span<const Grid> grids, std::optional<TableKind> kind, bool in_order,
                 const Reading& reading);

/// Adds the rows of a node table to `data`, which has no nodes yet.
void read_node_table(const Table& table, std::size_t key, GraphData& data, const Reading& reading);

/// See join_node_table().
std::vector<Edit> joining_edits(const Graph& graph, const Table& table, const Reading& reading);

/// Directed when some pairs, but not all, are listed both ways. Says so in a note.
bool guess_direction(const GraphData& data, const Reading& reading);

/// The start of a report on `table`, with every field a text attribute.
TableReport report_on(const Table& table, TableKind kind, const Reading& reading);

}  // namespace tessera
