#pragma once

#include <string>
#include <vector>

#include "tessera/kernels/gl/objects.hpp"
#include "tessera/view/scene/scene.hpp"

namespace tessera {

struct Picture {
  int width = 0;
  int height = 0;
  std::vector<Color> pixels;  // Row by row, from the top.
};

/// The raster at the resolution that it is shown in.
Picture stretched(const Raster& raster);

/// The bytes of a PNG file, without transparency.
std::string encode_png(const Picture& picture);

/// A framebuffer off screen, bound from when it is made until it is destroyed.
class OffscreenTarget {
 public:
  /// Throws an InputError when the driver cannot draw that large.
  OffscreenTarget(int width, int height);
  ~OffscreenTarget();
  OffscreenTarget(const OffscreenTarget&) = delete;
  OffscreenTarget& operator=(const OffscreenTarget&) = delete;

  Picture read() const;

 private:
  int width_;
  int height_;
  int former_framebuffer_ = 0;
  kernels::GlObject texture_{kernels::GlObject::Kind::Texture};
  kernels::GlObject framebuffer_{kernels::GlObject::Kind::Framebuffer};
};

/// Returns once all drawing is done.
void finish_drawing();

}  // namespace tessera
