#pragma once

#include "tessera/analysis/homophily.hpp"
#include "tessera/analysis/order_quality.hpp"
#include "tessera/view/state/workspace.hpp"

namespace tessera {

/// The answer to "are linked nodes alike?", and the present order's quality.
struct Findings {
  Homophily homophily;
  OrderQuality quality;
  std::vector<std::string> attribute_names;  // By place in `homophily.attributes`.
};

/// Copies what it needs from the workspace, so that the function it returns can run on any thread.
std::function<Findings(Progress&)> prepare_findings(const Workspace& workspace);

}  // namespace tessera
