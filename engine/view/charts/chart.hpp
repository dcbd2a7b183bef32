#pragma once

#include <map>

#include "tessera/view/charts/focus_content.hpp"
#include "tessera/view/scene/canvas.hpp"

namespace tessera {

/// Up to this many objects get a colour each, and all have handles.
inline constexpr std::size_t kMostSeries = 10;

/// An attribute with the scale of its axis.
struct ChartAttribute {
  std::uint32_t index;
  const Column* column;
  const ColumnSummary* summary;
  double low = 0;
  double high = 1;

  /// With `from_zero`, the scale takes in 0, unless the values lie far from it, as years do.
  ChartAttribute(const Workspace& workspace, ObjectKind kind, std::uint32_t column_index, bool from_zero);

  /// 0 at the axis's low end and 1 at its high end, with a little give past them; NaN when missing.
  float share_of(double number) const;
  float share(std::uint32_t object) const { return share_of(column->number(object)); }
  std::string text_of(double number) const;
};

/// How one attribute spreads over many objects, in shares of its axis.
struct Distribution {
  static constexpr std::size_t kBins = 32;

  std::size_t count = 0;               // Of the objects that have a value.
  std::array<float, 5> quantiles{};    // 5, 25, 50, 75 and 95%.
  std::array<float, kBins> density{};  // The highest is 1.

  Distribution() = default;
  Distribution(const ChartAttribute& attribute, std::span<const std::uint32_t> objects);
};

/// An edge of an induced subgraph, with its ends as places in the chart's nodes.
struct LocalEdge {
  EdgeIndex edge;
  std::uint32_t source;
  std::uint32_t target;
};

/// What a focus's chart keeps between frames. It is cleared when the focus's objects change.
struct ChartMemo {
  using DistributionKey = std::tuple<std::uint64_t, double, double>;  // Column revision and scale.
  struct Kept {
    DistributionKey key;
    Distribution distribution;
  };
  std::map<std::pair<std::uint32_t, bool>, Kept> distributions;  // By column, and whether of all objects.
  std::optional<std::vector<LocalEdge>> induced_edges;
  std::vector<Vec2> layout;
  float difference_gain = 0;
};

/// Everything that it takes to draw one chart.
struct Chart {
  Canvas canvas;
  const Workspace& workspace;
  const Focus& focus;
  const FocusContent& content;
  std::span<const ChartAttribute> attributes;
  ChartMemo& memo;
  Rect box;
  Detail detail;
  Color ink;  // Contrasts with a miniature's background.

  ObjectKind kind() const { return focus.shows; }
  const Theme& theme() const { return canvas.theme(); }
  std::span<const std::uint32_t> objects() const { return content.objects(kind()); }
  bool miniature() const { return detail == Detail::Miniature; }
  bool medium() const { return detail == Detail::Medium; }
  Tag tag(std::uint32_t object) const { return {kind(), object}; }
  Tag tag(std::uint32_t object, const ChartAttribute& attribute) const {
    return {kind(), object, attribute.index};
  }
  Tag tag(const ChartAttribute& attribute) const { return Tag::attribute(kind(), attribute.index); }

  /// The colour of the object at that place in objects().
  Color color(std::size_t place) const;
  /// For axes and other guides.
  Color guide_color() const { return miniature() ? ink.faded(0.25F) : theme().rule; }
  Color missing_color() const { return miniature() ? ink.faded(0.7F) : theme().muted_text; }
  TextStyle small_label(Align align = Align::Middle) const {
    return {.size = kTinyText, .color = theme().muted_text, .align = align};
  }

  const Distribution& distribution(const ChartAttribute& attribute, bool of_whole_graph = false) const;
  /// The highlighted among objects(), which show even where the others are only a distribution.
  std::vector<std::uint32_t> highlighted() const;
  /// From compact size on, draws and registers a handle. A missing value's is drawn as missing at any size.
  void handle(std::uint32_t object, const ChartAttribute& attribute, Vec2 at, Vec2 low_end, Vec2 high_end,
              Color color) const;
  /// Clears the ground behind the texts drawn after the first `earlier_texts`, for those that lie over lines.
  void back_labels(std::size_t earlier_texts) const;
  /// At medium size, names a meta cell's objects in a strip that it takes off the top of `area`.
  void legend(Rect& area) const;
};

// One for each ChartKind.
void draw_bars(const Chart& chart);
void draw_star(const Chart& chart);
void draw_difference_bars(const Chart& chart);
void draw_difference_star(const Chart& chart);
void draw_parallel(const Chart& chart);
void draw_scatter(const Chart& chart);
void draw_node_link(const Chart& chart);
void draw_map(const Chart& chart);
void draw_timeline(const Chart& chart);

/// The first object's value less the second's, from −1 to 1; NaN if either is missing. For a category, 0
/// or 1.
float scaled_difference(const Chart& chart, const ChartAttribute& attribute);
std::string difference_text(const Chart& chart, const ChartAttribute& attribute);
/// The attribute, with a scale on which the middle is the second object's value.
ChartAttribute centred_on_second(const Chart& chart, const ChartAttribute& attribute);

}  // namespace tessera
