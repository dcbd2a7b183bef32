#pragma once

#include <span>

#include "tessera/io/load.hpp"

namespace tessera {

/// One attribute as a file spells it. An empty cell is missing.
struct RawColumn {
  std::string name;
  std::vector<std::string_view> cells;
  /// What the file says. Text may still turn out to be a category, or ISO dates.
  std::optional<ColumnType> declared;
  /// What the rest of the table suggests, for numbers such as 1,250 that read either way.
  std::optional<char> table_decimal_mark;
  char delimiter = 0;  // Of its table, if that is text.
  /// In a format with a syntax for numbers, 27,162 is text unless it is declared a number.
  bool plain_numbers = false;
};

/// Finds the type and converts the cells. What is doubtful or lost is added to `warnings`.
Column infer_column(const RawColumn& raw, const LoadRequest& request, std::vector<std::string>& warnings);

/// The decimal mark that these cells prove, if any does.
std::optional<char> evident_decimal_mark(std::span<const std::string_view> cells);

/// The type that a name such as "double" or "string" stands for in file headers.
std::optional<ColumnType> declared_type(std::string_view name);

}  // namespace tessera
