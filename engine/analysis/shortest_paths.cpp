#include "tessera/analysis/shortest_paths.hpp"

#include <algorithm>
#include <queue>

#include "tessera/graph/errors.hpp"
#include "tessera/graph/value_text.hpp"

namespace tessera {
namespace {

constexpr double kNoWay = std::numeric_limits<double>::infinity();

/// Calls `improved` for each neighbour whose way is now shorter through `node`.
template <typename Improved>
void relax(const Graph& graph, NodeIndex node, const WalkRules& rules, WaysTo& ways, Improved improved) {
  for (const Link& link : graph.links(node)) {
    if (!link.incoming && !rules.against_direction) continue;
    const double cost = ways.cost[node] + (rules.cost != nullptr ? rules.cost->number(link.edge) : 1);
    if (!(cost < ways.cost[link.neighbor])) continue;
    ways.cost[link.neighbor] = cost;
    ways.next[link.neighbor] = node;
    improved(link.neighbor);
  }
}

}  // namespace

std::vector<NodeIndex> WaysTo::path_from(NodeIndex start) const {
  std::vector<NodeIndex> path;
  for (NodeIndex node = start; node != kNoIndex && cost[node] < kNoWay; node = next[node])
    path.push_back(node);
  return path;
}

void check_cost(const Graph& graph, const Column& cost) {
  if (cost.type() != ColumnType::Number)
    throw InputError("'" + cost.name() + "' is not a number, so it cannot be a cost");
  const std::span<const double> numbers = cost.numbers();
  const auto negative = std::ranges::find_if(numbers, [](double number) { return number < 0; });
  if (negative == numbers.end()) return;
  const auto edge = static_cast<EdgeIndex>(negative - numbers.begin());
  throw InputError("shortest paths cannot use negative weights, and " + cost.name() + " of " +
                   graph.name_of(ObjectKind::Edge, edge) + " is " + exact_text(cost, edge));
}

WaysTo ways_to(const Graph& graph, NodeIndex destination, const WalkRules& rules, NodeIndex start) {
  WaysTo ways{std::vector(graph.node_slots(), kNoWay), std::vector(graph.node_slots(), kNoIndex)};
  ways.cost[destination] = 0;
  if (rules.cost == nullptr) {
    std::queue<NodeIndex> queue({destination});
    for (; !queue.empty() && queue.front() != start; queue.pop())
      relax(graph, queue.front(), rules, ways, [&](NodeIndex node) { queue.push(node); });
    return ways;
  }
  check_cost(graph, *rules.cost);
  using Entry = std::pair<double, NodeIndex>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  queue.emplace(0, destination);
  while (!queue.empty() && queue.top().second != start) {
    const auto [cost, nearest] = queue.top();
    queue.pop();
    if (cost == ways.cost[nearest])
      relax(graph, nearest, rules, ways, [&](NodeIndex node) { queue.emplace(ways.cost[node], node); });
  }
  return ways;
}

}  // namespace tessera
