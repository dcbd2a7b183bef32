#include "tessera/view/state/arrangement.hpp"

namespace tessera {

Arrangement::Arrangement(const Graph& graph, const OrderChoice& choice)
    : positions_(graph.node_slots(), kNoIndex) {
  const auto flags_for = [&](const std::vector<NodeIndex>& nodes) {
    std::vector<bool> flags(graph.node_slots());
    for (const NodeIndex node : nodes) {
      if (node < flags.size()) flags[node] = true;
    }
    return flags;
  };
  const std::vector<bool> hidden = flags_for(choice.hidden);
  const auto append = [&](NodeIndex node) {
    if (!graph.has_node(node) || hidden[node] || shows(node)) return;
    positions_[node] = size();
    nodes_.push_back(node);
  };
  const std::vector<NodeIndex>& ordered = choice.ordering.nodes;

  const std::vector<bool> gathered = flags_for(choice.gathered);
  for (const NodeIndex node : ordered) {
    if (node < gathered.size() && gathered[node]) append(node);
  }
  for (const NodeIndex node : choice.gathered) append(node);
  gathered_count_ = size();

  for (const OrderGroup& group : choice.ordering.groups) {
    const std::uint32_t first = size();
    for (std::size_t index = group.first; index < std::min<std::size_t>(group.end, ordered.size()); ++index) {
      append(ordered[index]);
    }
    if (size() > first) groups_.push_back({first, size(), group.label});
  }
  for (const NodeIndex node : ordered) append(node);
  for (NodeIndex node = 0; node < graph.node_slots(); ++node) append(node);
}

}  // namespace tessera
