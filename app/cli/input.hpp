#pragma once

#include "tessera/app/cli/verb.hpp"

namespace tessera {

/// Loads the files or the example that the arguments name, and logs the warnings.
/// With neither, it loads the default example.
LoadedGraph load_input(const CommonArguments& common);

}  // namespace tessera
