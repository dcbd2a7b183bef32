#pragma once

#include "tessera/io/tables/table_roles.hpp"

namespace tessera {

/// Reads one table of any kind, or a node table and an edge table. With `in_order`, nodes come first.
void read_tables(std::span<const Grid> grids, std::optional<TableKind> kind, bool in_order,
                 const Reading& reading);

/// Adds the rows of a node table to `data`, which has no nodes yet. `key` may be kRowNumbers.
void read_node_table(const Table& table, std::size_t key, GraphData& data, const Reading& reading);

/// The start of a report on `table`, with every field a text attribute.
TableReport report_on(const Table& table, TableKind kind, const Reading& reading);

}  // namespace tessera
