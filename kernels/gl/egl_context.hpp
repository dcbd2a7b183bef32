#pragma once

#include <string>

namespace tessera::kernels {

struct GlVersion {
  int major;
  int minor;
};

/// An OpenGL core context with no window, current on the thread that made it until it is destroyed.
class EglContext {
 public:
  /// Throws std::runtime_error, saying what is missing, when there is no such context to be had.
  explicit EglContext(GlVersion version);
  ~EglContext();
  EglContext(const EglContext&) = delete;
  EglContext& operator=(const EglContext&) = delete;

 private:
  void* display_ = nullptr;
  void* context_ = nullptr;
};

/// Loads the OpenGL functions once a context is current. They serve every context and thread.
/// With TESSERA_GL_DEBUG set, an error or a warning from that context aborts the program.
void load_gl_functions(void (*(*lookup)(const char*))());

/// The current context's device.
std::string gl_renderer_name();

}  // namespace tessera::kernels
