#include "tessera/analysis/order_quality.hpp"

#include <algorithm>

#include "tessera/analysis/similarity_model.hpp"
#include "tessera/analysis/simple_graph.hpp"

namespace tessera {
namespace {

void measure_path(const SimilarityModel& model, std::span<const NodeIndex> nodes, OrderQuality& quality) {
  double steps = 0;
  for (std::size_t position = 1; position < nodes.size(); ++position) {
    const double similarity = model.pair(nodes[position - 1], nodes[position]);
    if (std::isnan(similarity)) continue;
    quality.path_length += 1 - similarity;
    ++steps;
  }
  if (steps > 0) quality.adjacent_similarity = 1 - quality.path_length / steps;
}

void measure_links(const Graph& graph, const Ordering& ordering, OrderQuality& quality) {
  std::vector<std::uint32_t> position_of = identity_order(ordering.nodes.size());  // By vertex.
  std::erase_if(position_of,
                [&](std::uint32_t position) { return !graph.has_node(ordering.nodes[position]); });
  std::ranges::sort(position_of, {}, [&](std::uint32_t position) { return ordering.nodes[position]; });
  const SimpleGraph links = simple_graph(graph, picked(ordering.nodes, position_of));
  if (links.targets.empty()) return;
  double total = 0;
  for (Vertex vertex = 0; vertex < links.size(); ++vertex) {
    for (const Vertex neighbor : links.neighbors(vertex)) {
      const auto [low, high] = std::minmax(position_of[vertex], position_of[neighbor]);
      quality.bandwidth = std::max<std::size_t>(quality.bandwidth, high - low);
      total += high - low;
    }
  }
  quality.mean_link_span = total / static_cast<double>(links.targets.size());
  if (ordering.groups.empty()) return;
  std::vector<std::uint32_t> group_at;
  for (std::uint32_t group = 0; group < ordering.groups.size(); ++group)
    group_at.resize(ordering.groups[group].end, group);
  group_at.resize(ordering.nodes.size(), ordering.groups.size());
  quality.modularity = modularity(links, {picked(group_at, position_of), ordering.groups.size() + 1});
}

}  // namespace

OrderQuality measure_order(const Graph& graph, const Ordering& ordering,
                           const SimilaritySettings& similarity) {
  OrderQuality quality;
  measure_path(SimilarityModel(graph, similarity), ordering.nodes, quality);
  measure_links(graph, ordering, quality);
  return quality;
}

}  // namespace tessera
