#pragma once

#include "tessera/view/scene/canvas.hpp"
#include "tessera/view/state/workspace.hpp"

namespace tessera {

inline constexpr std::size_t kDragEffectRanks = 6;
inline constexpr Vec2 kDragEffectSize{290, 296};

/// Sets Workspace::dragged. Call it before the first preview.
void begin_drag_effect(Workspace& workspace, NodeIndex node);
/// While a node's value is dragged: its most similar others before and now, and who entered or left.
void draw_drag_effect(const Canvas& canvas, Workspace& workspace, Vec2 corner);

}  // namespace tessera
