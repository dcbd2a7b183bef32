#pragma once

#include "tessera/kernels/backend.hpp"

namespace tessera::kernels {

/// Compares a small sample with gaps and weights. `auto` trusts no GPU that fails it.
bool agrees_with_cpu(Backend& backend);

}  // namespace tessera::kernels
