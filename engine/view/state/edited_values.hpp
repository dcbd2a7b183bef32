#pragma once

#include <map>
#include <tuple>

#include "tessera/graph/document.hpp"

namespace tessera {

/// The values that differ from the loaded data, worked out from the history alone.
class EditedValues {
 public:
  EditedValues() = default;
  explicit EditedValues(const Document& document);

  /// The value as loaded, or null if it is unchanged.
  const Value* original(ObjectKind kind, std::uint32_t object, std::uint32_t column) const;
  /// The nodes or edges that are new or have a changed value, ascending.
  const std::vector<std::uint32_t>& objects(ObjectKind kind) const {
    return objects_[static_cast<std::size_t>(kind)];
  }
  bool has_object(ObjectKind kind, std::uint32_t object) const;

 private:
  using Cell = std::tuple<ObjectKind, std::uint32_t, std::uint32_t>;  // Kind, object, column.
  void shift_columns(ObjectKind kind, std::uint32_t from, int by);

  std::map<Cell, Value> originals_;
  std::array<std::vector<std::uint32_t>, 2> objects_;
};

}  // namespace tessera
