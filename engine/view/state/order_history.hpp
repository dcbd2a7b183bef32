#pragma once

#include "tessera/view/state/workspace.hpp"

namespace tessera {

/// Makes orders and filters undoable in turn with the edits, without being part of the data's history.
class OrderHistory {
 public:
  void change(Workspace& workspace, OrderChoice order);
  /// Each returns false, and does nothing, if it is an edit's turn.
  bool undo(Workspace& workspace);
  bool redo(Workspace& workspace);
  /// Call when a step has been committed: what was undone cannot come back.
  void step_committed(std::size_t steps_applied);

 private:
  struct Entry {
    OrderChoice order;
    std::size_t steps_applied;  // When the change was made.
  };
  static bool exchange(Workspace& workspace, std::vector<Entry>& from, std::vector<Entry>& to);

  std::vector<Entry> past_;
  std::vector<Entry> undone_;
};

/// The order with these nodes moved to stand before `position`, or last if that is the end.
OrderChoice with_nodes_moved(const Workspace& workspace, std::span<const NodeIndex> nodes,
                             std::uint32_t position);

}  // namespace tessera
