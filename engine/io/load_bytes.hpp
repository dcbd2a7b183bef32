#pragma once

#include "tessera/io/load.hpp"

namespace tessera {

struct InputFile {
  std::string name;  // For messages, and for its extension.
  std::string bytes;
};

/// As load_graph(), for one or two files that are in memory and unpacked.
LoadedGraph load_bytes(std::vector<InputFile> files, const LoadRequest& request, Progress& progress);

}  // namespace tessera
