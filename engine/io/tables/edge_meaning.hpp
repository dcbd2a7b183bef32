#pragma once

#include "tessera/io/tables/column_names.hpp"
#include "tessera/io/tables/table.hpp"

// What the edges of a table mean: their direction, and whether their ends are one kind of node.

namespace tessera {

/// Directed when some pairs, but not all, are listed both ways. Says so in a note.
bool guess_direction(const GraphData& data, const Reading& reading);
/// By a column, the first comment, the names of the ends, or else guess_direction().
void choose_direction(const Table& table, const Ends& ends, GraphData& data, const Reading& reading);

/// Whether the user or the file says that sources and targets are two sets of nodes.
bool is_two_mode(const Table& table, const Reading& reading);
/// Gives a target that has a source's id a node of its own, and each node its `mode`.
void separate_modes(const Table& table, const Ends& ends, GraphData& data, const Reading& reading);
/// Warns if ends such as userId and movieId share numbers, and so have become the same nodes.
void point_out_modes(const Table& table, const Ends& ends, const GraphData& data, const Reading& reading);

}  // namespace tessera
