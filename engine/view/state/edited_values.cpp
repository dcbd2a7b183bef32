#include "tessera/view/state/edited_values.hpp"

#include <algorithm>

namespace tessera {

EditedValues::EditedValues(const Document& document) {
  const Graph& graph = document.graph();
  const auto note = [&](ObjectKind kind, std::uint32_t object) {
    if (graph.has(kind, object)) objects_[static_cast<std::size_t>(kind)].push_back(object);
  };
  // An inverse holds what was there before, and is the opposite of what happened.
  const Overloaded follow{
      [&](const SetValue& old) {
        originals_.try_emplace({old.kind, old.object, old.column}, old.value);
      },
      [&](const RemoveNode& added) { note(ObjectKind::Node, added.node); },
      [&](const RemoveEdge& added) { note(ObjectKind::Edge, added.edge); },
      [&](const RemoveColumn& added) { shift_columns(added.kind, added.column, 1); },
      [&](const InsertColumn& removed) { shift_columns(removed.kind, removed.column, -1); },
      [](const auto&) {}};
  const History& history = document.history();
  for (std::size_t step = 0; step < history.applied; ++step) {
    for (const Edit& inverse : history.steps[step]->inverses) std::visit(follow, inverse);
  }
  std::erase_if(originals_, [&](const auto& entry) {
    const auto [kind, object, column] = entry.first;
    return !graph.has(kind, object) || graph.columns(kind)[column].value(object) == entry.second;
  });
  for (const auto& [cell, value] : originals_) note(std::get<0>(cell), std::get<1>(cell));
  for (std::vector<std::uint32_t>& objects : objects_) {
    std::ranges::sort(objects);
    objects.erase(std::unique(objects.begin(), objects.end()), objects.end());
  }
}

void EditedValues::shift_columns(ObjectKind kind, std::uint32_t from, int by) {
  std::map<Cell, Value> shifted;
  for (auto& [cell, value] : originals_) {
    auto [cell_kind, object, column] = cell;
    if (cell_kind == kind && column == from && by < 0) continue;
    if (cell_kind == kind && column >= from) column += by;
    shifted.emplace(Cell{cell_kind, object, column}, std::move(value));
  }
  originals_ = std::move(shifted);
}

const Value* EditedValues::original(ObjectKind kind, std::uint32_t object, std::uint32_t column) const {
  const auto found = originals_.find({kind, object, column});
  return found == originals_.end() ? nullptr : &found->second;
}

bool EditedValues::has_object(ObjectKind kind, std::uint32_t object) const {
  return std::ranges::binary_search(objects(kind), object);
}

}  // namespace tessera
