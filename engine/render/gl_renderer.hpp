#pragma once

#include "tessera/render/mark_buffer.hpp"
#include "tessera/render/raster_copier.hpp"

namespace tessera {

/// Draws Scenes with OpenGL 3.3. Make, use and destroy it with the same context current.
class GlRenderer {
 public:
  /// `fonts` must outlive it.
  explicit GlRenderer(const FontBook& fonts);

  /// Clears the bound framebuffer, which has the scene's size in device pixels, and draws into it.
  void draw(const Scene& scene);

 private:
  using GlObject = kernels::GlObject;

  /// A raster on the device. One that has not changed is not sent again.
  struct UploadedRaster {
    std::shared_ptr<const Raster> source;
    GlObject colors{GlObject::Kind::Texture};
    GlObject warp{GlObject::Kind::Texture};
    int capacity_rows = 0;
    int capacity_columns = 0;
    RasterCopier copier;
  };

  void upload_marks();
  static void upload(UploadedRaster& slot, const std::shared_ptr<const Raster>& raster);

  const FontBook& fonts_;
  GlyphAtlas atlas_;
  MarkBuffer marks_;
  std::vector<GlObject> programs_;  // By MarkProgram.
  GlObject vertex_array_{GlObject::Kind::VertexArray};
  GlObject corner_indices_{GlObject::Kind::Buffer};
  GlObject mark_storage_{GlObject::Kind::Buffer};
  GlObject mark_texture_{GlObject::Kind::Texture};
  std::vector<UploadedRaster> rasters_;
  bool copies_rasters_ = RasterCopier::is_quicker();
};

}  // namespace tessera
