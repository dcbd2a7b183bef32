#pragma once

#include <vector>

#include "tessera/kernels/backend.hpp"

namespace tessera::kernels {

/// TBB and Highway, with the widest instruction set that this processor runs.
std::unique_ptr<Backend> make_cpu_backend();

/// One back end for each instruction set that this processor runs, widest first.
std::vector<std::unique_ptr<Backend>> make_all_cpu_backends();

}  // namespace tessera::kernels
