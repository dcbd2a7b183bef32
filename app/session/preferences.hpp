#pragma once

#include <string>
#include <vector>

#include "tessera/view/scene/theme.hpp"

namespace tessera {

/// What is remembered from one start to the next, under $XDG_CONFIG_HOME/tessera.
struct Preferences {
  ThemeKind theme = ThemeKind::Light;
  float detail_bias = 1;
  int window_width = 1600;  // In points.
  int window_height = 1000;
  bool tour_dismissed = false;
  /// Newest first. Each is the arguments that it was opened with: one file, or two tables.
  std::vector<std::vector<std::string>> recent;

  /// Defaults stand in for whatever is absent or unreadable.
  static Preferences load();
  /// Preferences are not worth an error, so failures pass in silence.
  void store() const;
};

/// Puts these files at the top of the stored recent ones.
void remember_recent(std::vector<std::string> files);

}  // namespace tessera
