#include "tessera/io/tables/matrix_block.hpp"

#include <set>

#include "tessera/io/cell_text.hpp"
#include "tessera/io/column_inference.hpp"

namespace tessera {

MatrixBlock::MatrixBlock(const Grid& grid, std::size_t top, bool has_header, bool has_row_names,
                         const Reading& reading)
    : grid_(&grid),
      reading_(&reading),
      has_header_(has_header),
      first_row_(top + has_header),
      first_column_(has_row_names) {
  Row first = without_empty_tail(grid.row(top));
  if (has_row_names) {
    // R leaves out the corner.
    const bool has_corner =
        first[0].empty() || rows() == 0 || without_empty_tail(cells(0)).size() <= first.size();
    corner_is_empty_ = !has_corner || first[0].empty();
    first = first.subspan(has_corner);
  }
  if (has_header) column_names_ = first;
  columns_ = first.size();
  const std::size_t sample = std::min<std::size_t>(grid.cells.size() - grid.starts[first_row_], 2000);
  mark_ = reading.request.decimal_mark.value_or(
      evident_decimal_mark(Row(grid.cells).subspan(grid.starts[first_row_], sample))
          .value_or(grid.delimiter == ';' ? ',' : '.'));
}

std::string MatrixBlock::row_name(std::size_t row) const {
  if (has_row_names()) return std::string(cells(row)[0]);
  return row < column_names_.size() ? std::string(column_names_[row]) : std::to_string(row + 1);
}

std::string MatrixBlock::column_name(std::size_t column) const {
  if (!column_names_.empty()) return std::string(column_names_[column]);
  return column < rows() ? row_name(column) : std::to_string(column + 1);
}

bool MatrixBlock::is_square() const {
  if (rows() != columns_) return false;
  std::set<std::string> names;
  for (std::size_t row = 0; row < rows(); ++row) names.insert(row_name(row));
  for (std::size_t column = 0; column < columns_; ++column) {
    if (names.erase(column_name(column)) == 0) return false;
  }
  return true;
}

bool MatrixBlock::is_triangle() const {
  bool lower = rows() == columns_ && rows() > 2;
  bool upper = lower;
  for (std::size_t row = 0; row < rows() && (lower || upper); ++row) {
    if (row_name(row) != column_name(row)) return false;
    const Row values = cells(row).subspan(first_column_);
    for (std::size_t column = 0; column < columns_; ++column) {
      const bool blank = column >= values.size() || is_missing_word(values[column]);
      if (column != row) (blank == (column > row) ? upper : lower) = false;
    }
  }
  return lower || upper;
}

std::optional<std::vector<MatrixEntry>> MatrixBlock::entries(bool insist) const {
  std::vector<MatrixEntry> found;
  for (NodeIndex row = 0; row < rows(); ++row) {
    const Row values = without_empty_tail(cells(row).subspan(first_column_));
    reading_->parsed(1, 0);
    for (NodeIndex column = 0; column < values.size(); ++column) {
      const std::optional<double> number = value_of(values[column]);
      if (!number || column >= columns_) {
        if (!insist) return std::nullopt;
        reading_->fail(grid_->lines[first_row_ + row],
                       number ? "this row is longer than the first"
                              : quoted_excerpt(values[column]) + " is not a number");
      }
      if (*number != 0) found.push_back({row, column, *number});
    }
  }
  return found;
}

std::optional<double> MatrixBlock::value_of(std::string_view cell) const {
  if (std::ranges::count(reading_->request.missing_tokens, cell) > 0) return 0;
  if (const auto number = written_number(cell, mark_)) return number;
  if (is_missing_word(cell)) return 0;
  return cell == "x" || cell == "X" ? 1 : written_boolean(cell);
}

}  // namespace tessera
