#include "tessera/kernels/backend.hpp"

#include <stdexcept>

namespace tessera::kernels {

std::unique_ptr<Backend> make_backend(BackendChoice) {
  throw std::runtime_error("this build has no back end");
}

}  // namespace tessera::kernels
