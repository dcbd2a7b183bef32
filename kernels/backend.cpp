#include "tessera/kernels/backend.hpp"

#include <glob.h>

#include <array>
#include <stdexcept>

#include "tessera/kernels/cpu/cpu_backend.hpp"
#include "tessera/kernels/cuda/cuda_backend.hpp"
#include "tessera/kernels/gl/gl_backend.hpp"
#include "tessera/kernels/self_check.hpp"

namespace tessera::kernels {
namespace {

bool any_file_matches(const char* pattern) {
  glob_t found{};
  const bool matched = glob(pattern, GLOB_NOSORT, nullptr, &found) == 0;
  globfree(&found);
  return matched;
}

bool is_software(const std::string& renderer) {
  return std::ranges::any_of(std::array{"llvmpipe", "softpipe", "SwiftShader", "Software", "Basic Render"},
                             [&](const char* name) { return renderer.find(name) != std::string::npos; });
}

/// Null unless it starts, is hardware and gives the right answers.
std::unique_ptr<Backend> trusted(std::unique_ptr<Backend> (*make)()) {
  try {
    std::unique_ptr<Backend> backend = make();
    return !is_software(backend->device()) && agrees_with_cpu(*backend) ? std::move(backend) : nullptr;
  } catch (const std::runtime_error&) {
    return nullptr;
  }
}

/// Device files tell whether there can be a GPU, far sooner than loading a driver would.
std::unique_ptr<Backend> best_backend() {
  const bool nvidia = any_file_matches("/dev/nvidiactl") || any_file_matches("/dev/dxg");
  std::unique_ptr<Backend> backend = nvidia ? trusted(make_cuda_backend) : nullptr;
  if (!backend && (nvidia || any_file_matches("/dev/dri/renderD*"))) backend = trusted(make_gl_backend);
  return backend ? std::move(backend) : make_cpu_backend();
}

}  // namespace

std::unique_ptr<Backend> make_backend(BackendChoice choice) {
  if (choice == BackendChoice::Cpu) return make_cpu_backend();
  if (choice == BackendChoice::Gl) return make_gl_backend();
  if (choice == BackendChoice::Cuda) return make_cuda_backend();
  return best_backend();
}

}  // namespace tessera::kernels
