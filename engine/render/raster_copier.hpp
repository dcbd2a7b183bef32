#pragma once

#include "tessera/kernels/gl/objects.hpp"
#include "tessera/view/scene/scene.hpp"

namespace tessera {

/// Stretches an opaque raster on the CPU, and copies it into the framebuffer. A software renderer does that
/// ten times as quickly as it shades the same pixels. Make, use and destroy it with the same context current.
class RasterCopier {
 public:
  /// Whether the current context is such a renderer. TESSERA_SHADE_RASTERS makes it count as a GPU.
  static bool is_quicker();

  /// `corner` and `clip` are in pixels from the top left of the bound framebuffer, which is `height` high.
  void copy(const std::shared_ptr<const Raster>& raster, Vec2 corner, const Rect& clip, int height);

 private:
  void upload(const Raster& raster);

  kernels::GlObject texture_{kernels::GlObject::Kind::Texture};
  kernels::GlObject framebuffer_{kernels::GlObject::Kind::Framebuffer};
  std::shared_ptr<const Raster> uploaded_;
  bool top_first_ = false;  // The order of the texture's rows.
  int width_ = 0;
  int height_ = 0;
  std::vector<std::uint32_t> pixels_;
};

}  // namespace tessera
