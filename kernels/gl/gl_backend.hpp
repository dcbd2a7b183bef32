#pragma once

#include "tessera/kernels/backend.hpp"

namespace tessera::kernels {

/// Compute shaders, on a thread and a context of their own. Throws std::runtime_error without OpenGL 4.3.
std::unique_ptr<Backend> make_gl_backend();

}  // namespace tessera::kernels
