#pragma once

#include "tessera/analysis/simple_graph.hpp"

namespace tessera {

/// A simple graph whose vertices may each stand for many. Weights count the original links.
struct WeightedGraph {
  struct Arc {
    Vertex target;
    std::uint32_t weight;
  };
  std::vector<std::size_t> starts{0};
  std::vector<Arc> arcs;
  std::vector<double> volumes;  // The sum of the original degrees, links inside the vertex included.

  std::size_t size() const { return volumes.size(); }
  std::span<const Arc> arcs_of(Vertex vertex) const {
    return {arcs.data() + starts[vertex], starts[vertex + 1] - starts[vertex]};
  }
};

WeightedGraph with_unit_weights(const SimpleGraph& graph);
/// One vertex for each part.
WeightedGraph contracted(const WeightedGraph& graph, const Partition& partition);

/// Sums weights by key, at a cost that follows the keys touched.
class Tally {
 public:
  explicit Tally(std::size_t keys) : weights_(keys), touched_(keys + 1) {}

  void add(std::uint32_t key, std::uint32_t weight) {
    touched_[count_] = key;
    count_ += weights_[key] == 0;  // No branch, because none would be predicted.
    weights_[key] += weight;
  }
  std::uint32_t operator[](std::uint32_t key) const { return weights_[key]; }
  std::span<const std::uint32_t> keys() const { return {touched_.data(), count_}; }
  void clear() {
    for (const std::uint32_t key : keys()) weights_[key] = 0;
    count_ = 0;
  }

 private:
  std::vector<std::uint32_t> weights_;
  std::vector<std::uint32_t> touched_;
  std::size_t count_ = 0;
};

}  // namespace tessera
