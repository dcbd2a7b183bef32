#pragma once

#include "tessera/view/charts/focus_painter.hpp"

namespace tessera {

/// Names the focus's rows beside it and its columns above or below it, on tags that stay clear of whatever
/// `space` has reserved. Where they cannot all be named, one tag gives their number.
void draw_focus_labels(const Canvas& canvas, LabelPlacer& space, const Workspace& workspace,
                       const Focus& focus, const FocusGrid& grid, const Rect& viewport);

}  // namespace tessera
