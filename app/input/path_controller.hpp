#pragma once

#include "tessera/app/input/gesture.hpp"

namespace tessera {

/// The path tool's clicks and keys. It passes on everything while the tool is off.
std::unique_ptr<Controller> make_path_controller();

}  // namespace tessera
