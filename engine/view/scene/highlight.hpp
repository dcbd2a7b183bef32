#pragma once

#include "tessera/view/scene/scene.hpp"
#include "tessera/view/scene/theme.hpp"

namespace tessera {

/// The nodes, edges and attributes that stand out in every view.
struct Highlights {
  Tag hovered;
  std::vector<Tag> pinned;  // Each is an object or an attribute, not both.

  bool has_object(ObjectKind kind, std::uint32_t object) const;
  bool has_attribute(ObjectKind kind, std::uint32_t column) const;
  /// The hovered one first.
  std::vector<std::uint32_t> objects(ObjectKind kind) const;
  /// Pins the tag's object, or else its attribute; unpins it if it is pinned.
  void toggle_pin(Tag tag);
};

/// Recolours the marks of everything highlighted, and brings them to the front of their layers.
void apply_highlights(Scene& scene, const Highlights& highlights, const Theme& theme);

}  // namespace tessera
