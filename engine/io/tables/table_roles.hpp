#pragma once

#include "tessera/io/tables/column_names.hpp"
#include "tessera/io/tables/table.hpp"

namespace tessera {

/// The key of a node table that has no column of ids.
inline constexpr std::size_t kRowNumbers = SIZE_MAX;

/// Which table is which, and how they join.
struct TableRoles {
  const Table* nodes = nullptr;
  const Table* edges = nullptr;
  std::size_t key = 0;
  Ends ends;
};

/// `kind` is Nodes or Edges where the user said so.
TableRoles roles_of_one(const Table& table, std::optional<TableKind> kind, const Reading& reading);
/// With `in_order`, the first is known to be the node table.
TableRoles roles_of_two(const Table& first, const Table& second, bool in_order, const Reading& reading);

struct KeyMatch {
  std::size_t column = 0;
  double merit = 0;
  bool doubtful = false;
};

/// The column of `table` that best matches `ids`.
KeyMatch key_matching(const Table& table, const StringPool& ids, const Reading& reading);

}  // namespace tessera
