#include "tessera/analysis/homophily.hpp"

#include <algorithm>
#include <random>

#include "tessera/analysis/parallel.hpp"
#include "tessera/analysis/similarity_model.hpp"
#include "tessera/analysis/simple_graph.hpp"

namespace tessera {
namespace {

/// Of each kind: 200,000, for a standard error of 0.2% of a deviation, and fewer with many attributes.
std::size_t most_pairs(std::size_t attributes) {
  return std::clamp<std::size_t>(4'000'000 / (attributes + 1), 10'000, 200'000);
}

struct Pairs {
  std::vector<NodePair> linked;
  std::vector<NodePair> unlinked;
  bool sampled = false;
};

Pairs choose_pairs(const Graph& graph, std::size_t most) {
  const std::vector<NodeIndex> nodes = graph.nodes();
  std::vector<NodePair> links;  // Ascending.
  for (const NodeIndex node : nodes) {
    for (const NodeIndex neighbor : distinct_neighbors(graph, node)) {
      if (node < neighbor) links.emplace_back(node, neighbor);
    }
  }
  Pairs pairs;
  std::vector<std::uint32_t> chosen = fixed_sample(identity_order(links.size()), most);
  std::ranges::sort(chosen);
  for (const std::uint32_t index : chosen) pairs.linked.push_back(links[index]);
  const auto consider = [&](std::size_t one, std::size_t other) {
    const NodePair pair = std::minmax(nodes[one], nodes[other]);
    if (one != other && !std::ranges::binary_search(links, pair)) pairs.unlinked.push_back(pair);
  };
  const bool few = nodes.size() * nodes.size() <= 2 * most;
  for (std::size_t one = 0; few && one < nodes.size(); ++one) {
    for (std::size_t other = 0; other < one; ++other) consider(one, other);
  }
  std::mt19937 random(1);
  for (std::size_t draw = 0; !few && draw < most; ++draw) {
    const std::size_t one = random() % nodes.size();
    consider(one, random() % nodes.size());
  }
  pairs.sampled = !few || links.size() > most;
  return pairs;
}

/// The mean and the standard deviation of the known similarities.
std::pair<double, double> moments(const SimilarityModel& model, std::span<const NodePair> pairs) {
  double count = 0;
  double mean = 0;
  double squares = 0;
  for (const double similarity : model.pairs(pairs)) {
    if (std::isnan(similarity)) continue;
    const double step = similarity - mean;
    mean += step / ++count;
    squares += step * (similarity - mean);
  }
  return count > 0 ? std::pair(mean, std::sqrt(squares / count)) : std::pair(kMissing, kMissing);
}

LinkContrast contrast_of(const SimilarityModel& model, const Pairs& pairs) {
  const double linked = moments(model, pairs.linked).first;
  const auto [unlinked, deviation] = moments(model, pairs.unlinked);
  return {linked, unlinked, deviation > 0 ? (linked - unlinked) / deviation : kMissing};
}

}  // namespace

Homophily measure_homophily(const Graph& graph, const SimilaritySettings& settings, Progress& progress,
                            bool of_all) {
  const Pairs pairs =
      choose_pairs(graph, most_pairs(of_all ? graph.node_columns().size() : settings.attributes.size()));
  const SimilarityModel model(graph, settings);
  progress.report(0.1);
  Homophily homophily{contrast_of(model, pairs), {}, pairs.sampled};
  std::vector<SimilarityAttribute> counted;
  for (const SimilarityAttribute& attribute : settings.attributes) {
    const auto column = graph.find_column(ObjectKind::Node, attribute.name);
    if (!column || !model.uses(*column)) continue;
    counted.push_back(attribute);
    homophily.attributes.push_back({*column});
  }
  for (std::size_t index = 0; of_all && index < graph.node_columns().size(); ++index) {
    const Column& column = graph.node_columns()[index];
    if (model.uses(index) || column.type() == ColumnType::Text || column.role() != ColumnRole::Data) continue;
    counted.push_back({column.name()});
    homophily.attributes.push_back({index});
  }
  std::atomic<std::size_t> started = 0;
  parallel_ranges(counted.size(), 1, [&](std::size_t index, std::size_t) {
    progress.report(0.5 + 0.5 * static_cast<double>(started++) / static_cast<double>(counted.size()));
    homophily.attributes[index].contrast =
        contrast_of(SimilarityModel(graph, {Metric::Gower, {counted[index]}}), pairs);
  });
  std::ranges::stable_sort(homophily.attributes, std::greater(), [](const AttributeContrast& attribute) {
    return std::isnan(attribute.contrast.effect) ? -HUGE_VAL : attribute.contrast.effect;
  });
  return homophily;
}

}  // namespace tessera
