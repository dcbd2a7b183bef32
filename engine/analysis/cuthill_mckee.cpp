#include "tessera/analysis/cuthill_mckee.hpp"

#include <algorithm>

namespace tessera {
namespace {

struct Search {
  std::vector<Vertex> order;
  std::size_t bandwidth = 0;
};

/// Breadth first, taking each vertex's new neighbours by ascending degree. `seen` is left as it was.
Search search_from(const SimpleGraph& graph, Vertex start, std::vector<std::uint8_t>& seen) {
  Search search{{start}};
  std::vector<Vertex>& order = search.order;
  seen[start] = 1;
  for (std::size_t head = 0; head < order.size(); ++head) {
    const auto first_new = static_cast<std::ptrdiff_t>(order.size());
    for (const Vertex neighbor : graph.neighbors(order[head])) {
      if (seen[neighbor] != 0) continue;
      seen[neighbor] = 1;
      order.push_back(neighbor);
    }
    std::ranges::sort(order.begin() + first_new, order.end(), {},
                      [&](Vertex vertex) { return std::pair(graph.degree(vertex), vertex); });
    search.bandwidth = std::max(search.bandwidth, order.size() - 1 - head);
  }
  for (const Vertex vertex : order) seen[vertex] = 0;
  return search;
}

}  // namespace

std::vector<Vertex> reverse_cuthill_mckee(const SimpleGraph& graph, Progress& progress,
                                          std::size_t attempts) {
  std::vector<Vertex> order;
  std::vector<std::uint8_t> seen(graph.size());
  std::vector<bool> tried(graph.size());
  for (std::vector<Vertex>& members : components(graph).members()) {
    const auto attempt = [&](Vertex start) {
      progress.report(progress.fraction());
      tried[start] = true;
      return search_from(graph, start, seen);
    };
    const auto untried = [&](Vertex vertex) { return !tried[vertex]; };
    std::ranges::stable_sort(members, {}, [&](Vertex vertex) { return graph.degree(vertex); });
    Search best = attempt(members.front());
    std::vector<Vertex> latest = best.order;
    // Starts alternate between the far end of the latest search and the next vertex of least degree.
    for (std::size_t count = 1; count <= attempts && count < members.size() && best.bandwidth > 1; ++count) {
      Search search = attempt(count % 2 == 1 ? *std::find_if(latest.rbegin(), latest.rend(), untried)
                                             : *std::ranges::find_if(members, untried));
      latest = search.order;
      if (search.bandwidth < best.bandwidth) best = std::move(search);
    }
    order.insert(order.end(), best.order.rbegin(), best.order.rend());
  }
  return order;
}

}  // namespace tessera
