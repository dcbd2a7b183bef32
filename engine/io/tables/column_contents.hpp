#pragma once

#include "tessera/io/tables/table.hpp"

// What the values in a column say about it. All but values_of() look at a sample.

namespace tessera {

inline constexpr std::size_t kRoleSampleRows = 1000;
/// How many columns are tried for a role.
inline constexpr std::size_t kMostCandidates = 12;

StringPool values_of(const Table& table, std::size_t column, std::size_t most_rows = SIZE_MAX);
/// The share of the column's cells that are in `pool`.
double share_in(const StringPool& pool, const Table& table, std::size_t column);
bool is_nearly_unique(const Table& table, std::size_t column);
/// Not fractions, dates or a measure by name.
bool could_hold_ids(const Table& table, std::size_t column);
bool holds_numbers(const Table& table, std::size_t column);

}  // namespace tessera
