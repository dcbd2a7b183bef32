#pragma once

#include <span>
#include <vector>

#include "tessera/graph/graph.hpp"

namespace tessera {

/// A node's place in the list that a SimpleGraph was made from.
using Vertex = std::uint32_t;

/// Who is linked to whom: no directions, parallel edges or self-loops. Neighbours are in no particular order.
struct SimpleGraph {
  std::vector<std::size_t> starts{0};  // Of each vertex's neighbours in `targets`.
  std::vector<Vertex> targets;

  std::size_t size() const { return starts.size() - 1; }
  std::size_t degree(Vertex vertex) const { return starts[vertex + 1] - starts[vertex]; }
  std::span<const Vertex> neighbors(Vertex vertex) const {
    return {targets.data() + starts[vertex], degree(vertex)};
  }
};

/// The links among `nodes`, which ascend.
SimpleGraph simple_graph(const Graph& graph, std::span<const NodeIndex> nodes);

/// A division of the vertices into parts that are numbered from 0.
struct Partition {
  std::vector<std::uint32_t> part_of;
  std::size_t count = 0;

  /// Each part's vertices, ascending.
  std::vector<std::vector<Vertex>> members() const;
};

/// Numbers the distinct labels, which are below labels.size(), in order of appearance.
Partition partition_by(std::vector<std::uint32_t> labels);
/// The same parts, numbered from the largest.
Partition largest_first(Partition partition);
/// Largest first.
Partition components(const SimpleGraph& graph);
/// The largest k for which each vertex is in a subgraph whose degrees are all k or more.
std::vector<std::uint32_t> core_numbers(const SimpleGraph& graph);
/// Newman's modularity; NaN without links.
double modularity(const SimpleGraph& graph, const Partition& partition);

/// 0, 1, 2 and so on.
std::vector<std::uint32_t> identity_order(std::size_t count);
/// values[index] for each index.
std::vector<std::uint32_t> picked(std::span<const std::uint32_t> values,
                                  std::span<const std::uint32_t> indices);
/// A fixed random choice of up to `count` values, in random order, the same with every standard library.
std::vector<std::uint32_t> fixed_sample(std::vector<std::uint32_t> values, std::size_t count,
                                        std::uint32_t seed = 1);

}  // namespace tessera
