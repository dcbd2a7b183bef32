#include "tessera/analysis/communities.hpp"

#include <algorithm>
#include <deque>

#include "tessera/analysis/cuthill_mckee.hpp"
#include "tessera/analysis/weighted_graph.hpp"

namespace tessera {
namespace {

constexpr int kPasses = 2;
constexpr double kLeastGain = 1e-9;  // In links. Keeps rounding from moving a vertex back and forth.

std::vector<double> volumes_of(const WeightedGraph& graph, std::span<const std::uint32_t> labels) {
  std::vector<double> volumes(graph.size());
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) volumes[labels[vertex]] += graph.volumes[vertex];
  return volumes;
}

class Leiden {
 public:
  Leiden(const WeightedGraph& graph, Progress& progress)
      : graph_(graph),
        progress_(progress),
        per_volume_(1.0 / static_cast<double>(graph.arcs.size())),
        links_(graph.size()) {}

  /// Moves, refines and contracts, level by level, until every community is one vertex.
  Partition improve(Partition communities, double done) {
    done_ = done;
    std::vector<std::uint32_t> vertex_of = identity_order(graph_.size());  // In the present level.
    WeightedGraph coarse;
    for (const WeightedGraph* level = &graph_;; level = &coarse) {
      const std::vector<Vertex> visits = fixed_sample(identity_order(level->size()), level->size(), ++seed_);
      communities = move_vertices(*level, visits, std::move(communities));
      const Partition refined = refine(*level, visits, communities);
      if (refined.count == level->size()) return {std::move(vertex_of), level->size()};
      std::vector<std::uint32_t> inherited(refined.count);
      for (Vertex vertex = 0; vertex < level->size(); ++vertex)
        inherited[refined.part_of[vertex]] = communities.part_of[vertex];
      communities.part_of = std::move(inherited);
      vertex_of = picked(refined.part_of, vertex_of);
      coarse = contracted(*level, refined);
    }
  }

 private:
  /// Moves each vertex to its best community, and revisits only the neighbours of those that moved.
  Partition move_vertices(const WeightedGraph& graph, const std::vector<Vertex>& visits, Partition start) {
    std::vector<std::uint32_t>& community = start.part_of;
    std::vector<double> volumes = volumes_of(graph, community);
    std::vector<std::uint32_t> unused = identity_order(graph.size());
    unused.erase(unused.begin(), unused.begin() + static_cast<std::ptrdiff_t>(start.count));
    std::deque<Vertex> queue(visits.begin(), visits.end());
    std::vector<std::uint8_t> queued(graph.size(), 1);
    for (std::size_t step = 0; !queue.empty(); ++step) {
      if (step % 4096 == 0) progress_.report(done_);
      const Vertex vertex = queue.front();
      queue.pop_front();
      queued[vertex] = 0;
      const std::uint32_t from = community[vertex];
      for (const auto& [target, weight] : graph.arcs_of(vertex)) links_.add(community[target], weight);
      volumes[from] -= graph.volumes[vertex];
      auto [best, gain] = best_link(from, graph.volumes[vertex], volumes);
      if (gain < -kLeastGain && !unused.empty()) {
        best = unused.back();
        unused.pop_back();
      }
      volumes[best] += graph.volumes[vertex];
      if (best == from) continue;
      community[vertex] = best;
      if (volumes[from] == 0) unused.push_back(from);
      for (const auto& [target, weight] : graph.arcs_of(vertex)) {
        if (queued[target] != 0 || community[target] == best) continue;
        queued[target] = 1;
        queue.push_back(target);
      }
    }
    return partition_by(std::move(community));
  }

  /// Of the tallied parts and `own`, the one whose links most exceed chance, and by how much. Clears the
  /// tally.
  std::pair<std::uint32_t, double> best_link(std::uint32_t own, double volume,
                                             std::span<const double> volumes) {
    const auto gain_of = [&](std::uint32_t part) {
      return links_[part] - volume * per_volume_ * volumes[part];
    };
    std::pair best{own, gain_of(own)};
    for (const std::uint32_t part : links_.keys()) {
      if (const double gain = gain_of(part); gain > best.second + kLeastGain) best = {part, gain};
    }
    links_.clear();
    return best;
  }

  /// Splits each community into connected parts: lone vertices join parts, if both are well linked to the
  /// rest.
  Partition refine(const WeightedGraph& graph, const std::vector<Vertex>& visits,
                   const Partition& communities) {
    const std::vector<std::uint32_t>& community = communities.part_of;
    const std::vector<double> community_volumes = volumes_of(graph, community);
    std::vector<std::uint32_t> part = identity_order(graph.size());
    std::vector<double> volumes = graph.volumes;
    std::vector<double> outward(graph.size());  // From each part to the rest of its community.
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      std::size_t total = 0;
      for (const auto& [target, weight] : graph.arcs_of(vertex))
        total += community[target] == community[vertex] ? weight : 0;
      outward[vertex] = static_cast<double>(total);
    }
    const auto well_linked = [&](std::uint32_t index) {
      return outward[index] >=
             volumes[index] * (community_volumes[community[index]] - volumes[index]) * per_volume_;
    };
    for (const Vertex vertex : visits) {
      if (volumes[vertex] != graph.volumes[vertex] || !well_linked(vertex)) continue;
      for (const auto& [target, weight] : graph.arcs_of(vertex)) {
        if (community[target] == community[vertex] && well_linked(part[target]))
          links_.add(part[target], weight);
      }
      volumes[vertex] = 0;
      const auto [best, gain] = best_link(vertex, graph.volumes[vertex], volumes);
      const double shared = gain + graph.volumes[vertex] * per_volume_ * volumes[best];
      if (best != vertex) outward[best] += outward[vertex] - 2 * std::round(shared);
      volumes[best] += graph.volumes[vertex];
      part[vertex] = best;
    }
    return partition_by(std::move(part));
  }

  const WeightedGraph& graph_;
  Progress& progress_;
  double per_volume_;
  Tally links_;
  std::uint32_t seed_ = 0;
  double done_ = 0;
};

/// Starts at the largest, and goes on to whichever is most strongly linked to the last few.
std::vector<std::uint32_t> chain_of(const WeightedGraph& parts) {
  constexpr std::size_t kRemembered = 3;
  std::vector<std::uint32_t> chain;
  std::vector<bool> placed(parts.size());
  Tally links(parts.size());
  for (std::uint32_t largest_left = 0; chain.size() < parts.size();) {
    for (std::size_t age = 0; age < std::min(kRemembered, chain.size()); ++age) {
      for (const auto& [target, weight] : parts.arcs_of(chain[chain.size() - 1 - age])) {
        if (!placed[target]) links.add(target, weight * (kRemembered - age));
      }
    }
    while (placed[largest_left]) ++largest_left;
    const auto pull = [&](std::uint32_t part) { return links[part] / std::sqrt(parts.volumes[part]); };
    chain.push_back(links.keys().empty() ? largest_left : std::ranges::max(links.keys(), {}, pull));
    placed[chain.back()] = true;
    links.clear();
  }
  return chain;
}

SimpleGraph links_within(const SimpleGraph& graph, const Partition& partition) {
  SimpleGraph within;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    for (const Vertex neighbor : graph.neighbors(vertex)) {
      if (partition.part_of[neighbor] == partition.part_of[vertex]) within.targets.push_back(neighbor);
    }
    within.starts.push_back(within.targets.size());
  }
  return within;
}

}  // namespace

Partition find_communities(const SimpleGraph& graph, Progress& progress) {
  Partition communities{identity_order(graph.size()), graph.size()};
  if (graph.targets.empty()) return communities;
  const WeightedGraph weighted = with_unit_weights(graph);
  Leiden leiden(weighted, progress);
  for (int pass = 0; pass < kPasses; ++pass)
    communities = leiden.improve(std::move(communities), static_cast<double>(pass) / kPasses);
  return largest_first(std::move(communities));
}

std::vector<std::vector<Vertex>> arrange_communities(const SimpleGraph& graph, const Partition& communities,
                                                     Progress& progress) {
  std::vector<std::vector<Vertex>> members(communities.count);
  for (const Vertex vertex : reverse_cuthill_mckee(links_within(graph, communities), progress, 1)) {
    members[communities.part_of[vertex]].push_back(vertex);
  }
  std::vector<std::vector<Vertex>> arranged;
  for (const std::uint32_t community : chain_of(contracted(with_unit_weights(graph), communities))) {
    arranged.push_back(std::move(members[community]));
  }
  return arranged;
}

}  // namespace tessera
