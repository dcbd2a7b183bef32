#pragma once

#include <nlohmann/json_fwd.hpp>

#include "tessera/view/state/workspace.hpp"

namespace tessera {

/// Everything in the workspace but its document, as a project stores it. Nodes and edges are slots.
nlohmann::json store_view(const Workspace& workspace);

/// Fields that are absent keep their values. Throws a std::exception on what it cannot use.
void restore_view(Workspace& workspace, const nlohmann::json& view);

}  // namespace tessera
