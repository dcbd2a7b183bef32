#include "tessera/kernels/gl/egl_context.hpp"

#include <glad/egl.h>
#include <glad/gl.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <stdexcept>

namespace tessera::kernels {
namespace {

[[noreturn]] void fail(GlVersion version, const std::string& cause) {
  throw std::runtime_error("OpenGL " + std::to_string(version.major) + "." + std::to_string(version.minor) +
                           " is not available: " + cause +
                           ". Install a graphics driver, or Mesa (libegl1, libegl-mesa0, libgl1-mesa-dri)");
}

EGLDisplay initialised(EGLDisplay display) {
  return display != EGL_NO_DISPLAY && eglInitialize(display, nullptr, nullptr) ? display : EGL_NO_DISPLAY;
}

/// The first device that works, which is a GPU where there is one; failing that, Mesa's own choice.
EGLDisplay open_display() {
  if (!GLAD_EGL_EXT_platform_base) return EGL_NO_DISPLAY;
  std::array<EGLDeviceEXT, 8> devices{};
  EGLint count = 0;
  const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
  if (query != nullptr) query(devices.size(), devices.data(), &count);
  for (EGLint index = 0; index < count; ++index) {
    EGLDisplay display =
        initialised(eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, devices[index], nullptr));
    if (display != EGL_NO_DISPLAY) return display;
  }
  return initialised(eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr));
}

/// Shared by all contexts and never terminated. libEGL is opened here, not linked, so that
/// commands that draw nothing run without it.
EGLDisplay shared_display(GlVersion version) {
  static const bool has_library = gladLoaderLoadEGL(EGL_NO_DISPLAY) != 0;
  if (!has_library) fail(version, "libEGL.so.1 is missing");
  static void* const display = [] {
    EGLDisplay opened = open_display();
    if (opened != EGL_NO_DISPLAY) gladLoaderLoadEGL(opened);
    return opened;
  }();
  if (display == EGL_NO_DISPLAY) fail(version, "EGL found no driver");
  return display;
}

void GLAD_API_PTR stop_on_message(GLenum, GLenum type, GLuint, GLenum severity, GLsizei, const GLchar* text,
                                  const void*) {
  if (severity == GL_DEBUG_SEVERITY_NOTIFICATION || type == GL_DEBUG_TYPE_PERFORMANCE) return;
  std::fprintf(stderr, "OpenGL: %s\n", text);
  std::abort();
}

}  // namespace

EglContext::EglContext(GlVersion version) : display_(shared_display(version)) {
  const std::array<EGLint, 7> attributes{EGL_CONTEXT_MAJOR_VERSION,
                                         version.major,
                                         EGL_CONTEXT_MINOR_VERSION,
                                         version.minor,
                                         EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                         EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                         EGL_NONE};
  eglBindAPI(EGL_OPENGL_API);
  context_ = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
  if (context_ == EGL_NO_CONTEXT) fail(version, "the driver does not offer that version");
  if (!eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_)) {
    eglDestroyContext(display_, context_);
    fail(version, "the driver cannot work without a window");
  }
  load_gl_functions(eglGetProcAddress);
}

EglContext::~EglContext() {
  eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  eglDestroyContext(display_, context_);
}

void load_gl_functions(void (*(*lookup)(const char*))()) {
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  if (!GLAD_GL_VERSION_4_3 && gladLoadGL(lookup) == 0) throw std::runtime_error("OpenGL cannot be loaded");
  if (std::getenv("TESSERA_GL_DEBUG") == nullptr || glDebugMessageCallback == nullptr) return;
  glEnable(GL_DEBUG_OUTPUT);
  glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
  glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, nullptr, GL_TRUE);
  glDebugMessageCallback(stop_on_message, nullptr);
}

std::string gl_renderer_name() { return reinterpret_cast<const char*>(glGetString(GL_RENDERER)); }

}  // namespace tessera::kernels
