#pragma once

#include "tessera/io/tables/table.hpp"

namespace tessera {

/// See join_node_table().
std::vector<Edit> joining_edits(const Graph& graph, const Table& table, const Reading& reading);
/// Adds the attributes in `table` to the nodes of `data`, matched by id or else by label.
void join_onto(GraphData& data, const Table& table, const Reading& reading);

/// Why `strangers` may have missed `known`, as a sentence after a space. Empty if no cause shows.
std::string mismatch_hint(const StringPool& known, const StringPool& strangers);
/// The same, where the strangers follow the first `known` ids.
std::string mismatch_hint(const StringPool& ids, std::size_t known);
/// Warns if both 2 and 2.0 are ids.
void point_out_float_ids(const StringPool& ids, const Reading& reading);

}  // namespace tessera
