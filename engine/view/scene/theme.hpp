#pragma once

#include "tessera/graph/names.hpp"
#include "tessera/view/scene/color.hpp"

namespace tessera {

enum class ThemeKind : std::uint8_t { Light, Dark };
inline constexpr EnumNames<ThemeKind, 2> kThemes{"theme", {"light", "dark"}};

enum class SimilarityColors : std::uint8_t { BrownTeal, RedBlue, PurpleOrange, RedGreen, Greys };
inline constexpr EnumNames<SimilarityColors, 5> kSimilarityColors{
    "colour scale", {"brown-teal", "red-blue", "purple-orange", "red-green", "greys"}};

enum class EdgeColors : std::uint8_t { Indigo, Green, Orange, Greys };
inline constexpr EnumNames<EdgeColors, 4> kEdgeColors{"colour scale", {"indigo", "green", "orange", "greys"}};

// Text sizes, in points.
inline constexpr float kTinyText = 10;
inline constexpr float kSmallText = 11;
inline constexpr float kBodyText = 13;

/// Every colour in views and panels.
struct Theme {
  ThemeKind kind;
  Color background;  // Behind the views.
  Color panel;       // The sidebar and the status line.
  Color card;        // Charts, tooltips and menus.
  Color control;     // Fields and buttons.
  Color empty_cell;
  Color diagonal;
  Color rule;  // Borders, grid lines and axes.
  Color text;
  Color muted_text;
  Color primary;  // Whatever is switched on or selected.
  Color accent;   // Whatever is highlighted.
  Color unknown;  // Unknown similarity and missing values.
  Color edited;
  Color good;
  Color danger;

  static const Theme& of(ThemeKind kind);

  const ColorRamp& ramp(SimilarityColors colors) const;
  /// Even its weakest colour stands out from an empty cell.
  const ColorRamp& ramp(EdgeColors colors) const;
  const ColorRamp& change_ramp() const;
  /// Yellow to green to blue.
  const ColorRamp& quantity_ramp() const;
  /// Tells series and categories apart; repeats after ten.
  Color series(std::size_t index) const;
};

}  // namespace tessera
