#pragma once

#include "tessera/app/input/gesture.hpp"

namespace tessera {

/// The gestures on any linked view that is a NodePlane, and on the divider beside it.
std::unique_ptr<Controller> make_linked_controller();

}  // namespace tessera
