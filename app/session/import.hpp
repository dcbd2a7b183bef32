#pragma once

#include "tessera/app/session/session.hpp"
#include "tessera/io/load.hpp"

namespace tessera {

/// What came of reading files in one way. Nothing is opened until the user accepts it.
struct Import {
  LoadRequest request;
  LoadedGraph loaded;
  std::string error;  // Empty if it was read.
};

/// Reads in the background. Then tables get their preview, and other files open, after asking about
/// unsaved edits. A failure gets the preview too if an option could mend it.
void start_import(Session& session, const LoadRequest& request);

/// Opens what was last read. Throws an InputError if there is nothing.
void accept_import(Session& session);

}  // namespace tessera
