#pragma once

#include "tessera/kernels/backend.hpp"

namespace tessera::kernels {

/// Throws std::runtime_error, saying which is missing: the toolkit at build time, a driver or a device.
std::unique_ptr<Backend> make_cuda_backend();

}  // namespace tessera::kernels
