#include "tessera/kernels/backend.hpp"

#include <stdexcept>

#include "tessera/kernels/cpu/cpu_backend.hpp"

namespace tessera::kernels {

std::unique_ptr<Backend> make_backend(BackendChoice choice) {
  if (choice == BackendChoice::Auto || choice == BackendChoice::Cpu) return make_cpu_backend();
  throw std::runtime_error("this build has only the cpu back end");
}

}  // namespace tessera::kernels
