#include "tessera/view/substrates/regions.hpp"

#include <numeric>
#include <unordered_map>
#include <utility>

#include "tessera/graph/value_text.hpp"

namespace tessera {
namespace {

constexpr std::size_t kMostRegions = 60;
constexpr std::size_t kKeptRegions = 24;
constexpr std::size_t kMostFound = 12;

/// Each step has a space on either side. Synonyms stand next to each other.
constexpr std::array<std::string_view, 8> kScales{
    " none very_low low medium mid moderate high very_high critical ",
    " xxs xs s tiny small m medium l large xl xxl huge ",
    " very_poor poor bad fair average good very_good excellent ",
    " strongly_disagree disagree neutral agree strongly_agree ",
    " never rarely sometimes often usually always ",
    " monday mon tuesday tue wednesday wed thursday thu friday fri saturday sat sunday sun ",
    " january jan february feb march mar april apr may june jun july jul august aug september sep october "
    "oct "
    "november nov december dec ",
    " first second third fourth fifth sixth "};

std::size_t step_on(std::string_view scale, const Region& region) {
  std::string step = case_folded(trimmed(region.label));
  std::ranges::replace(step, ' ', '_');
  return scale.find(" " + step + " ");
}

/// A scale that at least three in four of the values are on.
std::optional<std::string_view> scale_of(std::span<const Region> regions) {
  for (const std::string_view scale : kScales) {
    const std::size_t known = std::ranges::count_if(
        regions.first(std::min(regions.size(), kMostRegions)),
        [&](const Region& region) { return step_on(scale, region) != std::string_view::npos; });
    if (4 * known >= 3 * regions.size()) return scale;
  }
  return std::nullopt;
}

/// The sum over edges of how many regions apart their ends are, for `one` standing at `place`.
double strain(std::span<const double> links_of_one, std::span<const std::size_t> order, std::size_t place) {
  double sum = 0;
  for (std::size_t other = 0; other < order.size(); ++other) {
    const std::size_t apart = other > place ? other - place : place - other;
    sum += links_of_one[order[other]] * std::sqrt(static_cast<double>(std::min(apart, order.size() - apart)));
  }
  return sum;
}

/// A chain that always goes on to the region most linked with its last few.
void chain_greedily(const std::vector<std::vector<double>>& links, std::vector<std::size_t>& order) {
  std::vector<double> pull(order.size());
  for (std::size_t place = 1; place < order.size(); ++place) {
    for (std::size_t other = 0; other < pull.size(); ++other)
      pull[other] = 0.6 * pull[other] + links[order[place - 1]][other];
    std::swap(order[place], *std::ranges::max_element(std::span(order).subspan(place), {},
                                                      [&](std::size_t other) { return pull[other]; }));
  }
}

void swap_while_better(const std::vector<std::vector<double>>& links, std::vector<std::size_t>& order,
                       double gain) {
  constexpr int kMostRounds = 6;
  for (int round = 0, swaps = 1; round < kMostRounds && std::exchange(swaps, 0) > 0; ++round) {
    for (std::size_t one = 0; one < order.size(); ++one) {
      for (std::size_t other = one + 1; other < order.size(); ++other) {
        const auto both = [&] {
          return strain(links[order[one]], order, one) + strain(links[order[other]], order, other);
        };
        const double before = both();
        std::swap(order[one], order[other]);
        both() < before*(1 - gain) ? static_cast<void>(++swaps) : std::swap(order[one], order[other]);
      }
    }
  }
}

}  // namespace

std::vector<Region> regions_by_value(const Graph& graph, const Column& column) {
  std::vector<Region> regions;
  std::unordered_map<double, std::size_t> place_of;
  for (const NodeIndex node : graph.nodes()) {
    if (column.is_missing(node)) continue;
    const auto [entry, is_new] = place_of.try_emplace(column.number(node), regions.size());
    if (is_new) regions.push_back({.label = exact_text(column, node), .number = column.number(node)});
    regions[entry->second].members.push_back(node);
  }
  if (column.is_numeric()) {
    std::ranges::sort(regions, {}, &Region::number);
    return regions;
  }
  std::ranges::stable_sort(regions, natural_less, &Region::label);
  if (const auto scale = scale_of(regions))
    std::ranges::stable_sort(regions, {}, [&](const Region& region) { return step_on(*scale, region); });
  return regions;
}

bool is_ordered(const Column& column, std::span<const Region> regions) {
  const std::size_t numbered = std::ranges::count_if(
      regions, [](const Region& region) { return region.label.find_first_of("0123456789") == 0; });
  return column.is_numeric() || 4 * numbered >= 3 * regions.size() || scale_of(regions);
}

std::size_t fold_small_regions(std::vector<Region>& regions, std::string_view search) {
  if (regions.size() <= kMostRegions) return 0;
  std::vector<std::size_t> largest_first(regions.size());
  std::iota(largest_first.begin(), largest_first.end(), 0);
  std::ranges::stable_sort(largest_first, std::greater(),
                           [&](std::size_t index) { return regions[index].members.size(); });
  const std::string wanted = case_folded(trimmed(search));
  std::vector<bool> kept(regions.size());
  std::size_t found = 0;
  for (std::size_t rank = 0; rank < regions.size(); ++rank) {
    const auto sought = [&] {
      const std::string label = case_folded(regions[largest_first[rank]].label);
      return label == wanted || (label.find(wanted) != std::string::npos && ++found <= kMostFound);
    };
    kept[largest_first[rank]] = rank < kKeptRegions || (!wanted.empty() && sought());
  }
  std::vector<Region> shown;
  Region other{.kind = RegionKind::Other, .label = "Other"};
  for (std::size_t index = 0; index < regions.size(); ++index) {
    if (!kept[index]) std::ranges::copy(regions[index].members, std::back_inserter(other.members));
    if (kept[index]) shown.push_back(std::move(regions[index]));
  }
  const std::size_t folded = regions.size() - shown.size();
  regions = std::move(shown);
  regions.push_back(std::move(other));
  return folded;
}

void order_by_links(const Graph& graph, std::span<Region> regions, std::span<const Region> former) {
  std::ranges::stable_sort(regions, {}, [&](const Region& region) {
    return std::ranges::find_if(former, [&](const Region& earlier) { return earlier.stands_for(region); });
  });
  std::vector<std::uint32_t> region_of(graph.node_slots(), kNoIndex);
  for (std::uint32_t index = 0; index < regions.size(); ++index) {
    for (const NodeIndex node : regions[index].members) region_of[node] = index;
  }
  std::vector links(regions.size(), std::vector<double>(regions.size()));
  for (const EdgeIndex edge : graph.edges()) {
    const std::uint32_t one = region_of[graph.edge(edge).source];
    const std::uint32_t other = region_of[graph.edge(edge).target];
    if (one == kNoIndex || other == kNoIndex || one == other) continue;
    links[one][other] = ++links[other][one];
  }
  std::vector<std::size_t> order(regions.size());
  std::iota(order.begin(), order.end(), 0);
  if (former.empty() && regions.size() > 3) chain_greedily(links, order);
  swap_while_better(links, order, former.empty() ? 1e-9 : 0.15);
  std::vector<Region> ordered;
  ordered.reserve(order.size());
  for (const std::size_t index : order) ordered.push_back(std::move(regions[index]));
  std::ranges::move(ordered, regions.begin());
}

}  // namespace tessera
