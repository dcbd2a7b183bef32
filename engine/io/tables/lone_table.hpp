#pragma once

#include "tessera/io/tables/column_names.hpp"
#include "tessera/io/tables/table.hpp"

namespace tessera {

/// What the rows of a table are, when no other table helps to tell.
struct RowGuess {
  std::optional<Ends> ends;  // Empty for nodes.
  std::string doubt;         // A warning, unless the guess is safe.
};

/// `key` is the column that would hold the ids of nodes.
RowGuess guess_rows(const Table& table, std::size_t key);
/// The likeliest ends of a table that is known to hold edges.
Ends likeliest_ends(const Table& table);
/// Whether `key` is better than numbering the rows.
bool serves_as_key(const Table& table, std::size_t key);

}  // namespace tessera
