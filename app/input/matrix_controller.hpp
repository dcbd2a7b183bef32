#pragma once

#include "tessera/app/input/gesture.hpp"

namespace tessera {

/// The gestures on the matrix, its foci and its labels.
std::unique_ptr<Controller> make_matrix_controller();

/// What is under the pointer in the last scene, if it still exists.
Tag tag_under(const Session& session, Vec2 point);

}  // namespace tessera
