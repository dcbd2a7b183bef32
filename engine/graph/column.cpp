#include "tessera/graph/column.hpp"

#include <fmt/core.h>

#include <atomic>

#include "tessera/graph/errors.hpp"

namespace tessera {
namespace {

std::uint64_t fresh_revision() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

}  // namespace

Column::Column(std::string name, ColumnType type, std::size_t size)
    : Column(std::move(name), type, std::vector<double>(size, kMissing)) {}

Column::Column(std::string name, ColumnType type, std::vector<double> numbers, StringPool labels)
    : name_(std::move(name)),
      type_(type),
      numbers_(std::move(numbers)),
      labels_(std::move(labels)),
      revision_(fresh_revision()) {}

std::string_view Column::label(std::size_t row) const {
  if (is_numeric() || is_missing(row)) return {};
  return labels_[static_cast<std::size_t>(numbers_[row])];
}

Value Column::value(std::size_t row) const {
  if (is_missing(row)) return {};
  if (is_numeric()) return numbers_[row];
  return std::string(label(row));
}

void Column::check_fits(const Value& value) const {
  if (std::holds_alternative<std::monostate>(value)) return;
  if (std::holds_alternative<double>(value) != is_numeric()) {
    throw InputError(fmt::format("'{}' holds values of type {}", name_, kColumnTypes[type_]));
  }
}

void Column::set(std::size_t row, const Value& value) {
  check_fits(value);
  if (const auto* text = std::get_if<std::string>(&value)) {
    numbers_[row] = labels_.intern(*text);
  } else if (const auto* number = std::get_if<double>(&value)) {
    numbers_[row] = *number;
  } else {
    numbers_[row] = kMissing;
  }
  revision_ = fresh_revision();
}

void Column::resize(std::size_t size) {
  numbers_.resize(size, kMissing);
  revision_ = fresh_revision();
}

}  // namespace tessera
