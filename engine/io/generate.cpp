#include "tessera/io/generate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "tessera/graph/errors.hpp"
#include "tessera/graph/value_text.hpp"
#include "tessera/io/limits.hpp"
#include "tessera/io/random.hpp"

namespace tessera {
namespace {

constexpr double kShareWithinCommunity = 0.85;

/// Unordered pairs of nodes, with room for a known number.
class PairSet {
 public:
  explicit PairSet(std::size_t count) : keys_(std::bit_ceil(2 * count + 2)) {}

  bool insert(NodeIndex one, NodeIndex other) {
    if (one == other) return false;
    const std::uint64_t key = std::uint64_t{std::min(one, other)} << 32 | std::max(one, other);
    for (std::size_t at = Random(key).bits();; ++at) {
      std::uint64_t& place = keys_[at & (keys_.size() - 1)];
      if (place == key) return false;
      if (place != 0) continue;
      place = key;
      return true;
    }
  }

 private:
  std::vector<std::uint64_t> keys_;
};

void check(const GeneratorSettings& settings) {
  const auto within = [](const Limit& limit, std::uint64_t count) {
    if (count > limit.most)
      throw InputError(fmt::format("the limit is {} {}", with_thousands(limit.most), limit.what));
  };
  within(kNodeLimit, settings.node_count);
  within(kEdgeLimit, settings.edge_count);
  within(kAttributeLimit, settings.attribute_count);
  within(kValueLimit, settings.node_count * settings.attribute_count);
  if (settings.node_count == 0) throw InputError("a graph needs at least one node");
  if (!(settings.missing_share >= 0 && settings.missing_share <= 1)) {
    throw InputError("the share of missing values must be from 0 to 1");
  }
  const std::size_t pairs = settings.node_count * (settings.node_count - 1) / 2;
  if (settings.edge_count > pairs) {
    throw InputError(fmt::format("there is room for at most {} among {}", counted(pairs, "edge"),
                                 counted(settings.node_count, "node")));
  }
}

class Generator {
 public:
  explicit Generator(const GeneratorSettings& settings)
      : settings_(settings),
        random_(settings.seed),
        members_(std::clamp<std::size_t>(std::bit_width(settings.node_count), 4, 24) - 2) {}

  Graph run() {
    add_nodes();
    add_edges();
    add_attributes();
    return Graph(std::move(data_));
  }

 private:
  void add_nodes() {
    Column community("community", ColumnType::Category, settings_.node_count);
    data_.ids.reserve(settings_.node_count);
    for (NodeIndex node = 0; node < settings_.node_count; ++node) {
      data_.ids.intern(fmt::format("n{}", node));
      std::uint32_t chosen = random_.below(members_.size());
      if (random_.chance(0.4)) chosen = std::min(chosen, random_.below(members_.size()));  // Unequal sizes.
      community_of_.push_back(chosen);
      members_[chosen].push_back(node);
      community.set(node, fmt::format("c{}", chosen + 1));
    }
    data_.node_columns.push_back(std::move(community));
  }

  void add_edges() {
    PairSet taken(settings_.edge_count);
    std::vector<double> weights;
    weights.reserve(settings_.edge_count);
    data_.edges.reserve(settings_.edge_count);
    while (data_.edges.size() < settings_.edge_count) {
      const NodeIndex source = random_.below(settings_.node_count);
      const std::vector<NodeIndex>& peers = members_[community_of_[source]];
      const bool within = random_.chance(kShareWithinCommunity);
      // Drawing twice favours a community's first members, which makes them hubs.
      const std::uint32_t reach = random_.chance(0.5) ? random_.below(peers.size()) + 1 : peers.size();
      const NodeIndex target = within ? peers[random_.below(reach)] : random_.below(settings_.node_count);
      if (!taken.insert(source, target)) continue;
      data_.edges.push_back({source, target});
      weights.push_back(1 + random_.below(within ? 10 : 3));
    }
    data_.edge_columns.emplace_back("weight", ColumnType::Number, std::move(weights));
  }

  /// Each value is its community's centre, plus the node's share of one common trait, plus noise.
  void add_attributes() {
    std::vector<std::int64_t> trait(settings_.node_count);
    for (std::int64_t& value : trait) value = random_.bell();
    for (std::size_t attribute = 0; attribute < settings_.attribute_count; ++attribute) {
      std::vector<std::int64_t> centres(members_.size());
      for (std::int64_t& centre : centres) centre = 50'000 + 12 * random_.bell();
      const std::int64_t loading = std::int64_t{random_.below(9)} - 4;
      std::vector<double> numbers(settings_.node_count);
      for (NodeIndex node = 0; node < numbers.size(); ++node) {
        const std::int64_t thousandths =
            centres[community_of_[node]] + loading * trait[node] + 4 * random_.bell();
        numbers[node] =
            random_.chance(settings_.missing_share) ? kMissing : static_cast<double>(thousandths) / 1000;
      }
      data_.node_columns.emplace_back(fmt::format("a{}", attribute), ColumnType::Number, std::move(numbers));
    }
  }

  const GeneratorSettings& settings_;
  Random random_;
  std::vector<std::vector<NodeIndex>> members_;
  std::vector<std::uint32_t> community_of_;
  GraphData data_;
};

}  // namespace

Graph generate_graph(const GeneratorSettings& settings) {
  check(settings);
  return Generator(settings).run();
}

}  // namespace tessera
