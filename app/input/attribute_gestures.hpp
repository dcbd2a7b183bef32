#pragma once

#include "tessera/app/input/gesture.hpp"
#include "tessera/view/attributes/attribute_view.hpp"

namespace tessera {

/// The gestures on the scatter plot and the substrates. What it passes on goes to the linked controller.
std::unique_ptr<Controller> make_attribute_controller();

/// Both begin when a long press has unlocked `node`.
std::unique_ptr<Gesture> start_scatter_drag(Session& session, const Pointer& pointer, NodeIndex node);
std::unique_ptr<Gesture> start_region_drag(Session& session, const Pointer& pointer, NodeIndex node);

/// The linked view if it is of that kind, and otherwise null.
template <typename View>
View* linked_as(const Session& session) {
  return dynamic_cast<View*>(session.stage().linked.get());
}

/// The nodes that a drag holds: the one that was pressed, or the selection if that includes it.
class HeldNodes {
 public:
  /// The linked view must be an AttributeView.
  HeldNodes(Session& session, NodeIndex pressed);

  NodeIndex pressed() const { return pressed_; }
  /// Ascending.
  const std::vector<NodeIndex>& nodes() const { return nodes_; }
  /// False once a command has changed the data or the view under the drag.
  bool valid(const Session& session) const;

  /// Shows the value everywhere, outside the history.
  static void preview(Session& session, NodeIndex node, std::uint32_t column, const Value& value);
  /// Both let go of the nodes.
  void commit(Session& session, const std::string& description) const;
  void cancel(Session& session) const;

 private:
  void let_go(Session& session) const;

  NodeIndex pressed_;
  std::vector<NodeIndex> nodes_;
  std::uint64_t revision_;
  Words view_command_;
};

}  // namespace tessera
