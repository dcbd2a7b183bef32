#include "tessera/analysis/node_sets.hpp"

#include <algorithm>

#include "tessera/analysis/simple_graph.hpp"

namespace tessera {

std::vector<NodeIndex> k_core(const Graph& graph, std::size_t k) {
  const std::vector<NodeIndex> nodes = graph.nodes();
  const std::vector<std::uint32_t> cores = core_numbers(simple_graph(graph, nodes));
  std::vector<NodeIndex> kept;
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    if (cores[index] >= k) kept.push_back(nodes[index]);
  }
  return kept;
}

std::vector<NodeIndex> neighborhood(const Graph& graph, std::span<const NodeIndex> seeds, std::size_t steps) {
  std::vector<NodeIndex> found;
  std::vector<bool> seen(graph.node_slots());
  const auto reach = [&](NodeIndex node) {
    if (!graph.has_node(node) || seen[node]) return;
    seen[node] = true;
    found.push_back(node);
  };
  std::ranges::for_each(seeds, reach);
  for (std::size_t step = 0, next = 0; step < steps && next < found.size(); ++step) {
    for (const std::size_t end = found.size(); next < end; ++next) {
      for (const Link& link : graph.links(found[next])) reach(link.neighbor);
    }
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace tessera
