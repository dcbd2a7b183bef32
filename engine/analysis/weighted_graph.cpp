#include "tessera/analysis/weighted_graph.hpp"

namespace tessera {

WeightedGraph with_unit_weights(const SimpleGraph& graph) {
  WeightedGraph weighted{graph.starts};
  weighted.arcs.reserve(graph.targets.size());
  for (const Vertex target : graph.targets) weighted.arcs.push_back({target, 1});
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex)
    weighted.volumes.push_back(static_cast<double>(graph.degree(vertex)));
  return weighted;
}

WeightedGraph contracted(const WeightedGraph& graph, const Partition& partition) {
  WeightedGraph coarse;
  coarse.arcs.reserve(graph.arcs.size());
  Tally links(partition.count);
  for (const std::vector<Vertex>& members : partition.members()) {
    double volume = 0;
    for (const Vertex vertex : members) {
      volume += graph.volumes[vertex];
      for (const auto& [target, weight] : graph.arcs_of(vertex)) links.add(partition.part_of[target], weight);
    }
    for (const std::uint32_t part : links.keys()) {
      if (part != coarse.size()) coarse.arcs.push_back({part, links[part]});
    }
    links.clear();
    coarse.volumes.push_back(volume);
    coarse.starts.push_back(coarse.arcs.size());
  }
  return coarse;
}

}  // namespace tessera
