#pragma once

#include "tessera/app/window/application.hpp"
#include "tessera/kernels/gl/egl_context.hpp"

namespace tessera {

/// The whole application with no display. It never asks the user anything.
struct Headless {
  Headless(kernels::BackendChoice backend, PixelSize size, float scale)
      : application(
            backend, [] {}, false) {
    application.resize(size, scale);
  }

  kernels::EglContext context{{3, 3}};
  Application application;
};

}  // namespace tessera
