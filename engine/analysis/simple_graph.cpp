#include "tessera/analysis/simple_graph.hpp"

#include <algorithm>
#include <numeric>
#include <random>

namespace tessera {

SimpleGraph simple_graph(const Graph& graph, std::span<const NodeIndex> nodes) {
  // A table of all slots would cost more than a small group's links.
  std::vector<Vertex> table(nodes.size() * 64 >= graph.node_slots() ? graph.node_slots() : 0, kNoIndex);
  for (Vertex vertex = 0; vertex < nodes.size() && !table.empty(); ++vertex) table[nodes[vertex]] = vertex;
  const auto vertex_of = [&](NodeIndex node) -> Vertex {
    if (!table.empty()) return table[node];
    const auto found = std::ranges::lower_bound(nodes, node);
    return found != nodes.end() && *found == node ? found - nodes.begin() : kNoIndex;
  };
  SimpleGraph simple;
  std::vector<Vertex> last_seen_from(nodes.size(), kNoIndex);
  for (Vertex vertex = 0; vertex < nodes.size(); ++vertex) {
    for (const Link& link : graph.links(nodes[vertex])) {
      const Vertex neighbor = vertex_of(link.neighbor);
      if (neighbor == kNoIndex || neighbor == vertex || last_seen_from[neighbor] == vertex) continue;
      last_seen_from[neighbor] = vertex;
      simple.targets.push_back(neighbor);
    }
    simple.starts.push_back(simple.targets.size());
  }
  return simple;
}

std::vector<std::vector<Vertex>> Partition::members() const {
  std::vector<std::vector<Vertex>> parts(count);
  for (Vertex vertex = 0; vertex < part_of.size(); ++vertex) parts[part_of[vertex]].push_back(vertex);
  return parts;
}

Partition partition_by(std::vector<std::uint32_t> labels) {
  std::vector<std::uint32_t> part_of_label(labels.size(), kNoIndex);
  std::uint32_t count = 0;
  for (std::uint32_t& label : labels) {
    if (part_of_label[label] == kNoIndex) part_of_label[label] = count++;
    label = part_of_label[label];
  }
  return {std::move(labels), count};
}

Partition largest_first(Partition partition) {
  std::vector<std::uint32_t> sizes(partition.count);
  for (const std::uint32_t part : partition.part_of) ++sizes[part];
  std::vector<std::uint32_t> by_size = identity_order(partition.count);
  std::ranges::stable_sort(by_size, std::greater(), [&](std::uint32_t part) { return sizes[part]; });
  std::vector<std::uint32_t> rank_of(partition.count);
  for (std::uint32_t rank = 0; rank < partition.count; ++rank) rank_of[by_size[rank]] = rank;
  return {picked(rank_of, partition.part_of), partition.count};
}

Partition components(const SimpleGraph& graph) {
  Partition found{std::vector<std::uint32_t>(graph.size(), kNoIndex)};
  std::vector<Vertex> stack;
  for (Vertex start = 0; start < graph.size(); ++start) {
    if (found.part_of[start] != kNoIndex) continue;
    found.part_of[start] = found.count;
    for (stack.push_back(start); !stack.empty();) {
      const Vertex vertex = stack.back();
      stack.pop_back();
      for (const Vertex neighbor : graph.neighbors(vertex)) {
        if (found.part_of[neighbor] != kNoIndex) continue;
        found.part_of[neighbor] = found.count;
        stack.push_back(neighbor);
      }
    }
    ++found.count;
  }
  return largest_first(std::move(found));
}

// Peels vertices off in order of their remaining degree. A vertex enters a bucket each time its degree falls.
std::vector<std::uint32_t> core_numbers(const SimpleGraph& graph) {
  std::vector<std::uint32_t> degrees(graph.size());
  std::vector<std::vector<Vertex>> buckets;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    degrees[vertex] = graph.degree(vertex);
    if (degrees[vertex] >= buckets.size()) buckets.resize(degrees[vertex] + 1);
    buckets[degrees[vertex]].push_back(vertex);
  }
  for (std::uint32_t core = 0; core < buckets.size(); ++core) {
    while (!buckets[core].empty()) {
      const Vertex vertex = buckets[core].back();
      buckets[core].pop_back();
      if (degrees[vertex] != core) continue;
      for (const Vertex neighbor : graph.neighbors(vertex)) {
        if (degrees[neighbor] > core) buckets[--degrees[neighbor]].push_back(neighbor);
      }
    }
  }
  return degrees;
}

double modularity(const SimpleGraph& graph, const Partition& partition) {
  if (graph.targets.empty()) return kMissing;
  const auto ends = static_cast<double>(graph.targets.size());
  std::vector<double> volumes(partition.count);
  double inside = 0;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    volumes[partition.part_of[vertex]] += static_cast<double>(graph.degree(vertex)) / ends;
    for (const Vertex neighbor : graph.neighbors(vertex))
      inside += partition.part_of[neighbor] == partition.part_of[vertex];
  }
  return inside / ends - std::inner_product(volumes.begin(), volumes.end(), volumes.begin(), 0.0);
}

std::vector<std::uint32_t> identity_order(std::size_t count) {
  std::vector<std::uint32_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

std::vector<std::uint32_t> picked(std::span<const std::uint32_t> values,
                                  std::span<const std::uint32_t> indices) {
  std::vector<std::uint32_t> chosen(indices.size());
  std::ranges::transform(indices, chosen.begin(), [&](std::uint32_t index) { return values[index]; });
  return chosen;
}

std::vector<std::uint32_t> fixed_sample(std::vector<std::uint32_t> values, std::size_t count,
                                        std::uint32_t seed) {
  std::mt19937 random(seed);
  count = std::min(count, values.size());
  for (std::size_t index = 0; index < count; ++index)
    std::swap(values[index], values[index + random() % (values.size() - index)]);
  values.resize(count);
  return values;
}

}  // namespace tessera
