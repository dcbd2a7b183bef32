#include "tessera/view/charts/focus_content.hpp"

#include <fmt/core.h>

#include "tessera/graph/value_text.hpp"
#include "tessera/view/state/node_query.hpp"

namespace tessera {
namespace {

/// More than this many attributes are cut down to the first few, unless the focus names its own.
constexpr std::size_t kMostDefaultAttributes = 16;
constexpr std::size_t kFirstFewAttributes = 8;

std::vector<NodeIndex> sorted(std::vector<NodeIndex> nodes) {
  std::ranges::sort(nodes);
  return nodes;
}

template <typename Test>
std::optional<std::uint32_t> first_column(const Graph& graph, ObjectKind kind, Test test) {
  for (std::uint32_t index = 0; index < graph.columns(kind).size(); ++index) {
    if (test(graph.columns(kind)[index], index)) return index;
  }
  return std::nullopt;
}

std::optional<std::uint32_t> coordinate_column(const Workspace& workspace, bool longitude) {
  constexpr std::array<std::string_view, 6> kEast{"longitude", "lon", "lng", "long", "x", "intptlong"};
  constexpr std::array<std::string_view, 6> kNorth{"latitude", "lat", "lat", "lat", "y", "intptlat"};
  for (const std::string_view wanted : longitude ? kEast : kNorth) {
    const auto found =
        first_column(workspace.graph(), ObjectKind::Node, [&](const Column& column, std::uint32_t) {
          const std::string name = lowercase(column.name());
          const bool ends_so =
              wanted.size() > 1 && name.size() > wanted.size() && name.ends_with(wanted) &&
              (name[name.size() - wanted.size() - 1] == '_' || name[name.size() - wanted.size() - 1] == ' ');
          return column.type() == ColumnType::Number && (name == wanted || ends_so);
        });
    if (found) return found;
  }
  return std::nullopt;
}

std::optional<std::uint32_t> time_column(const Workspace& workspace, ObjectKind kind) {
  const Graph& graph = workspace.graph();
  const auto date =
      first_column(graph, kind, [](const Column& column, auto) { return column.type() == ColumnType::Date; });
  if (date) return date;
  return first_column(graph, kind, [&](const Column& column, std::uint32_t index) {
    const std::string name = lowercase(column.name());
    const auto has = [&](const char* word) { return name.find(word) != std::string::npos; };
    if (column.type() != ColumnType::Number ||
        !(has("year") || has("debut") || has("born") || has("founded") || has("since")))
      return false;
    const ColumnSummary& summary = workspace.summary(kind, index);
    return summary.min >= 500 && summary.max <= 2500;
  });
}

/// The `rank`-th numeric attribute among those shown, and then among all.
std::optional<std::uint32_t> numeric_column(const Workspace& workspace, const Focus& focus,
                                            std::size_t rank) {
  const std::span<const Column> all = workspace.graph().columns(focus.shows);
  std::vector<std::uint32_t> columns = shown_columns(workspace, focus);
  for (std::uint32_t index = 0; index < all.size(); ++index) {
    if (all[index].role() == ColumnRole::Data && std::ranges::count(columns, index) == 0)
      columns.push_back(index);
  }
  std::erase_if(columns, [&](std::uint32_t index) { return !all[index].is_numeric(); });
  return rank < columns.size() ? std::optional(columns[rank]) : std::nullopt;
}

/// An attribute that one node in hundreds has would be a dead axis in nearly every chart.
bool is_nearly_empty(const Workspace& workspace, const std::string& name) {
  const auto index = workspace.graph().find_column(ObjectKind::Node, name);
  const std::size_t count = workspace.graph().node_count();
  return index && (count - workspace.summary(ObjectKind::Node, *index).missing) * 500 < count;
}

bool charts_pairs(const Workspace& workspace, const Focus& focus) {
  constexpr std::size_t kMostCounted = 1000;  // The menu asks on every frame.
  if (focus.layout == FocusLayout::Unit)
    return focus.rows != focus.columns || focus.rows.size() > 1 || focus.shows == ObjectKind::Edge;
  if (focus.filter.empty() && focus.rows.size() + focus.columns.size() > kMostCounted) return false;
  return content_of(workspace, focus).objects(focus.shows).size() == 2;
}

}  // namespace

FocusContent content_of(const Workspace& workspace, const Focus& focus, std::span<const NodeIndex> rows,
                        std::span<const NodeIndex> columns) {
  const Graph& graph = workspace.graph();
  const NodeQuery query(graph, focus.filter);
  const auto passing = [&](std::span<const NodeIndex> nodes) {
    std::vector<NodeIndex> kept;
    std::ranges::copy_if(nodes, std::back_inserter(kept),
                         [&](NodeIndex node) { return query.matches(node); });
    return kept;
  };
  FocusContent content{.nodes = passing(rows)};
  const std::vector<NodeIndex> kept_columns = passing(columns);
  const std::vector<NodeIndex> row_set = sorted(content.nodes);
  if (focus.shows == ObjectKind::Edge) {
    const std::vector<NodeIndex> column_set = sorted(kept_columns);
    for (const NodeIndex row : content.nodes) {
      for (const Link& link : graph.links(row)) {
        const bool in_cell = link.outgoing || workspace.matrix.mode != MatrixMode::Adjacency;
        if (in_cell && std::ranges::binary_search(column_set, link.neighbor))
          content.edges.push_back(link.edge);
      }
    }
    std::ranges::sort(content.edges);
    content.edges.erase(std::unique(content.edges.begin(), content.edges.end()), content.edges.end());
    if (rows.size() == 1) {
      std::ranges::stable_partition(content.edges,
                                    [&](EdgeIndex edge) { return graph.edge(edge).source == rows[0]; });
    }
  }
  std::ranges::copy_if(kept_columns, std::back_inserter(content.nodes),
                       [&](NodeIndex node) { return !std::ranges::binary_search(row_set, node); });
  return content;
}

std::vector<std::uint32_t> shown_columns(const Workspace& workspace, const Focus& focus) {
  const Graph& graph = workspace.graph();
  std::vector<std::uint32_t> columns;
  const auto add = [&](const std::string& name) {
    const auto index = graph.find_column(focus.shows, name);
    if (index && graph.columns(focus.shows)[*index].type() != ColumnType::Text) columns.push_back(*index);
  };
  for (const std::string& name : focus.shown_attributes()) add(name);
  if (!columns.empty()) return columns;

  for (const SimilarityAttribute& attribute : workspace.similarity().settings().attributes) {
    if (focus.shows == ObjectKind::Node && columns.size() <= kMostDefaultAttributes &&
        !is_nearly_empty(workspace, attribute.name))
      add(attribute.name);
  }
  for (const bool numeric : {true, false}) {
    if (!columns.empty()) break;
    for (std::uint32_t index = 0; index < graph.columns(focus.shows).size(); ++index) {
      const Column& column = graph.columns(focus.shows)[index];
      if (column.is_numeric() != numeric || column.role() != ColumnRole::Data) continue;
      if (workspace.summary(focus.shows, index).missing < graph.count(focus.shows)) add(column.name());
    }
  }
  if (columns.size() > kMostDefaultAttributes) columns.resize(kFirstFewAttributes);
  return columns;
}

ObjectKind channel_kind(const Focus& focus, Channel channel) {
  if (channel == Channel::X || channel == Channel::Y || channel == Channel::Time) return focus.shows;
  return channel == Channel::Width ? ObjectKind::Edge : ObjectKind::Node;
}

std::optional<std::uint32_t> channel_column(const Workspace& workspace, const Focus& focus, Channel channel) {
  const Graph& graph = workspace.graph();
  const ObjectKind kind = channel_kind(focus, channel);
  const auto usable = [&](const std::string& name) -> std::optional<std::uint32_t> {
    const auto index = graph.find_column(kind, name);
    if (index && (channel == Channel::Color || graph.columns(kind)[*index].is_numeric())) return *index;
    return std::nullopt;
  };
  if (const auto chosen = usable(focus.channel(channel))) return chosen;
  switch (channel) {
    case Channel::X:
      return numeric_column(workspace, focus, 0);
    case Channel::Y:
      return numeric_column(workspace, focus, 1);
    case Channel::Time:
      return time_column(workspace, kind);
    case Channel::Width:
      return usable(workspace.matrix.edge_attribute);
    case Channel::Longitude:
      return coordinate_column(workspace, true);
    case Channel::Latitude:
      return coordinate_column(workspace, false);
    default:
      return std::nullopt;
  }
}

std::span<const Channel> channels_of(ChartKind chart) {
  static constexpr std::array kPlot{Channel::X, Channel::Y};
  static constexpr std::array kTime{Channel::Time};
  static constexpr std::array kNetwork{Channel::Size, Channel::Color, Channel::Width, Channel::Longitude,
                                       Channel::Latitude};
  switch (chart) {
    case ChartKind::Scatter:
      return kPlot;
    case ChartKind::Timeline:
      return kTime;
    case ChartKind::NodeLink:
      return std::span(kNetwork).first(3);
    case ChartKind::Map:
      return kNetwork;
    default:
      return {};
  }
}

std::string chart_obstacle(const Workspace& workspace, const Focus& focus, ChartKind chart) {
  const auto has = [&](Channel channel) { return channel_column(workspace, focus, channel).has_value(); };
  const std::string_view object = kObjectKinds[focus.shows];
  if (is_difference(chart) && !charts_pairs(workspace, focus)) {
    return fmt::format("a difference needs exactly two {}s, or unit cells", object);
  }
  if (chart == ChartKind::Scatter && !(has(Channel::X) && has(Channel::Y))) {
    return fmt::format("a scatter plot needs two numeric {} attributes", object);
  }
  if (chart == ChartKind::Map && !(has(Channel::Longitude) && has(Channel::Latitude))) {
    return "a map needs the nodes' longitude and latitude";
  }
  if (chart == ChartKind::Timeline && !has(Channel::Time)) {
    return fmt::format("a timeline needs a date or a year among the {} attributes", object);
  }
  return {};
}

std::vector<ChartKind> suitable_charts(const Workspace& workspace, const Focus& focus) {
  using enum ChartKind;
  const bool one_cell_each =
      focus.layout == FocusLayout::Unit || focus.rows.size() * focus.columns.size() == 1;
  std::vector<ChartKind> charts{Bars,     Star, DifferenceBars, DifferenceStar, Parallel, Scatter,
                                NodeLink, Map,  Timeline};
  if (one_cell_each) charts.erase(std::ranges::find(charts, Parallel), charts.end());
  std::erase_if(charts, [&](ChartKind chart) { return !chart_obstacle(workspace, focus, chart).empty(); });
  return charts;
}

}  // namespace tessera
