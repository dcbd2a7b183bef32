#pragma once

#include "tessera/app/input/gesture.hpp"

namespace tessera {

/// The gestures on any linked view that is a NodePlane, and on the divider beside it.
std::unique_ptr<Controller> make_linked_controller();
/// Selects what the pointer encloses from `origin` on.
std::unique_ptr<Gesture> start_lasso(Vec2 origin);

}  // namespace tessera
