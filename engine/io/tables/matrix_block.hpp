#pragma once

#include "tessera/io/graph_builder.hpp"
#include "tessera/io/tables/grid.hpp"

namespace tessera {

/// A block of numbers in a grid, with or without names for its rows and its columns.
class MatrixBlock {
 public:
  /// `top` is the row of the header, if there is one.
  MatrixBlock(const Grid& grid, std::size_t top, bool has_header, bool has_row_names, const Reading& reading);

  std::size_t rows() const { return grid_->size() - first_row_; }
  std::size_t columns() const { return columns_; }
  bool has_header() const { return has_header_; }
  bool has_row_names() const { return first_column_ == 1; }
  bool corner_is_empty() const { return corner_is_empty_; }
  /// Without names of their own, rows have those of the columns, or else numbers from 1.
  std::string row_name(std::size_t row) const;
  std::string column_name(std::size_t column) const;

  /// Whether the rows and the columns name the same nodes, in any order.
  bool is_square() const;
  /// Whether one triangle is written out and the other is blank, as for distances.
  bool is_triangle() const;
  /// Makes each column stand for the row in its position, whatever the header calls it.
  void match_by_position() { column_names_ = {}; }
  /// The cells that are not zero or empty. With `insist`, a cell that does not fit is an error.
  std::optional<std::vector<MatrixEntry>> entries(bool insist) const;

 private:
  Row cells(std::size_t row) const { return grid_->row(first_row_ + row); }
  std::optional<double> value_of(std::string_view cell) const;

  const Grid* grid_;
  const Reading* reading_;
  bool has_header_;
  std::size_t first_row_;
  std::size_t first_column_;
  Row column_names_;
  std::size_t columns_ = 0;
  bool corner_is_empty_ = false;
  char mark_ = '.';
};

}  // namespace tessera
