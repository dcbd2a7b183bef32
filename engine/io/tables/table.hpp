#pragma once

#include "tessera/io/column_inference.hpp"
#include "tessera/io/tables/grid.hpp"

namespace tessera {

/// A grid whose title and header are known. It borrows the grid.
struct Table {
  const Grid* grid = nullptr;
  std::size_t first_row = 0;  // In the grid.
  bool has_header = false;
  std::string_view header_doubt;   // Why `has_header` is so, if it is a guess.
  std::vector<std::string> names;  // Distinct and not empty.
  std::vector<std::optional<ColumnType>> declared;
  std::optional<char> decimal_mark;

  std::size_t size() const { return grid->size() - first_row; }
  std::size_t width() const { return names.size(); }
  Row row(std::size_t index) const { return grid->row(first_row + index); }
  std::size_t line(std::size_t index) const { return grid->lines[first_row + index]; }
  std::string_view cell(std::size_t index, std::size_t column) const {
    const Row cells = row(index);
    return column < cells.size() ? cells[column] : std::string_view();
  }
  /// The cells of at most `count` rows, evenly spread.
  std::vector<std::string_view> sample(std::size_t column, std::size_t count) const;
};

/// Finds the title and the header. `companion` is the other table of the graph, if there is one.
Table find_table(const Grid& grid, const Grid* companion, const Reading& reading);
/// Refuses rows that are too long, and says what was skipped, guessed or short.
void check_rows(const Table& table, const Reading& reading);
/// Whether `row` is certainly the header of an edge table.
bool names_ends(Row row);
/// The first row of `grid` below its title, if it has one.
std::size_t first_row_below_title(const Grid& grid);

/// The column that the user named, by name in any case or by number from 1.
std::optional<std::size_t> find_named_column(const Table& table, std::string_view name);

}  // namespace tessera
