#pragma once

#include "tessera/app/window/application.hpp"

namespace tessera {

/// The line of JSON that `print` writes. Places are in window pixels. Throws an InputError.
std::string report(Application& application, Arguments words);

}  // namespace tessera
