#include "tessera/view/state/order_history.hpp"

namespace tessera {

void OrderHistory::change(Workspace& workspace, OrderChoice order) {
  constexpr std::size_t kMostKept = 64;  // Each is a list of all nodes.
  if (past_.size() == kMostKept) past_.erase(past_.begin());
  past_.push_back({workspace.order(), workspace.document().history().applied});
  undone_.clear();
  workspace.set_order(std::move(order));
}

bool OrderHistory::exchange(Workspace& workspace, std::vector<Entry>& from, std::vector<Entry>& to) {
  if (from.empty() || from.back().steps_applied != workspace.document().history().applied) return false;
  to.push_back({workspace.order(), from.back().steps_applied});
  from.back().order.gathered = workspace.order().gathered;
  workspace.set_order(std::move(from.back().order));
  from.pop_back();
  return true;
}

bool OrderHistory::undo(Workspace& workspace) { return exchange(workspace, past_, undone_); }
bool OrderHistory::redo(Workspace& workspace) { return exchange(workspace, undone_, past_); }

void OrderHistory::step_committed(std::size_t steps_applied) {
  undone_.clear();
  for (Entry& entry : past_) entry.steps_applied = std::min(entry.steps_applied, steps_applied - 1);
}

OrderChoice with_nodes_moved(const Workspace& workspace, std::span<const NodeIndex> nodes,
                             std::uint32_t position) {
  const Arrangement& arrangement = workspace.arrangement();
  std::vector<bool> moves(workspace.graph().node_slots());
  for (const NodeIndex node : nodes) moves[node] = true;
  std::vector<NodeIndex> order = arrangement.nodes({0, arrangement.size()});
  const auto target = order.begin() + std::min(position, arrangement.size());
  std::stable_partition(order.begin(), target, [&](NodeIndex node) { return !moves[node]; });
  std::stable_partition(target, order.end(), [&](NodeIndex node) { return moves[node]; });

  // Each node takes its group's label along, so that no band claims a stranger.
  const Ordering& former = workspace.order().ordering;
  std::vector<std::string_view> labels(moves.size());
  for (const OrderGroup& group : former.groups) {
    for (std::size_t index = group.first; index < std::min<std::size_t>(group.end, former.nodes.size());
         ++index) {
      if (former.nodes[index] < labels.size()) labels[former.nodes[index]] = group.label;
    }
  }
  OrderChoice choice{.method = "by hand", .hidden = workspace.order().hidden};
  for (std::size_t index = 0; index < order.size() && !former.groups.empty(); ++index) {
    extend_groups(choice.ordering.groups, index + 1, labels[order[index]]);
  }
  choice.ordering.nodes = std::move(order);
  return choice;
}

}  // namespace tessera
