#pragma once

#include "tessera/view/state/workspace.hpp"

namespace tessera {

// What gestures and commands do to a focus. `viewport` is the matrix's square on screen.
// Whatever cannot be done throws an InputError that says why, and leaves the focus as it was.

/// Opens at miniature size, showing what its half of the matrix shows. Where unit cells do not fit,
/// it is a meta cell, and a notice says so.
Focus& open_focus(Workspace& workspace, const Rect& viewport, Span rows, Span columns, FocusLayout layout);

void resize_focus(Focus& focus, const Rect& viewport, Vec2 size);
/// Multiplies the size at which it is drawn now.
void scale_focus(const Workspace& workspace, Focus& focus, const Rect& viewport, Vec2 factors);
/// Gives it the least size that has this level of detail.
void size_focus_for(const Workspace& workspace, Focus& focus, const Rect& viewport, Detail detail);

/// Moves it, or makes it cover more or fewer cells. Unit cells keep their size.
void cover_region(Workspace& workspace, Focus& focus, const Rect& viewport, Span rows, Span columns);
/// Grows it to the block of alike cells around it.
void fit_to_pattern(Workspace& workspace, Focus& focus, const Rect& viewport);

void set_focus_layout(Workspace& workspace, Focus& focus, const Rect& viewport, FocusLayout layout);
/// In a split matrix, also moves it to the mirror position if that is where the subject belongs.
void set_focus_subject(Workspace& workspace, Focus& focus, ObjectKind subject);
void set_focus_chart(const Workspace& workspace, Focus& focus, ChartKind chart);
/// Goes forward or back among the suitable charts.
void step_focus_chart(const Workspace& workspace, Focus& focus, int step);

}  // namespace tessera
