#include "tessera/render/raster_copier.hpp"

#include <glad/gl.h>

#include <bit>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "tessera/analysis/parallel.hpp"
#include "tessera/kernels/gl/egl_context.hpp"
#include "tessera/render/glyph_atlas.hpp"

// Mesa turns a blit into a plain copy only if the formats match and nothing is flipped or scissored. Windows
// are BGRA and have their top row first; OffscreenTarget is BGRA too, with its bottom row first.
namespace tessera {

bool RasterCopier::is_quicker() {
  return std::getenv("TESSERA_SHADE_RASTERS") == nullptr &&
         kernels::gl_renderer_name().starts_with("llvmpipe");
}

void RasterCopier::upload(const Raster& raster) {
  const std::size_t width = raster.column_of_pixel.size();
  const std::size_t height = raster.row_of_pixel.size();
  pixels_.resize(width * height);
  const auto line = [&](std::size_t y) { return &pixels_[(top_first_ ? y : height - 1 - y) * width]; };
  constexpr std::size_t kRowsOfTask = 128;
  parallel_ranges(height, kRowsOfTask, [&](std::size_t first, std::size_t end) {
    for (std::size_t y = first; y < end; ++y) {
      std::uint32_t* out = line(y);
      if (y > first && raster.row_of_pixel[y] == raster.row_of_pixel[y - 1]) {
        std::copy_n(line(y - 1), width, out);
        continue;
      }
      const Color* const colors = &raster.colors[std::size_t{raster.row_of_pixel[y]} * raster.columns];
      for (const std::size_t column : raster.column_of_pixel) {
        std::uint32_t rgba = 0;
        std::memcpy(&rgba, &colors[column], sizeof(rgba));
        *out++ = std::rotr(__builtin_bswap32(rgba), 8);  // Swaps red and blue.
      }
    }
  });
  bind_exact_texture(texture_.id());
  if (std::cmp_not_equal(width, width_) || std::cmp_not_equal(height, height_)) {
    width_ = static_cast<int>(width);
    height_ = static_cast<int>(height);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width_, height_, 0, GL_BGRA, GL_UNSIGNED_BYTE, nullptr);
    glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_.id(), 0);
  }
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width_, height_, GL_BGRA, GL_UNSIGNED_BYTE, pixels_.data());
}

void RasterCopier::copy(const std::shared_ptr<const Raster>& raster, Vec2 corner, const Rect& clip,
                        int height) {
  GLint target = 0;
  glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &target);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.id());
  const bool order_changed = std::exchange(top_first_, target == 0) != (target == 0);
  if (std::exchange(uploaded_, raster) != raster || order_changed) upload(*raster);

  const Rect shown =
      Rect{corner.x, corner.y, static_cast<float>(width_), static_cast<float>(height_)}.clipped_to(clip);
  const auto whole = [](float pixels) { return static_cast<GLint>(pixels); };
  const auto source_row = [&](float y) {
    return top_first_ ? whole(y - corner.y) : height_ - whole(y - corner.y);
  };
  glDisable(GL_SCISSOR_TEST);
  if (!shown.empty()) {
    glBlitFramebuffer(whole(shown.x - corner.x), source_row(shown.bottom()), whole(shown.right() - corner.x),
                      source_row(shown.y), whole(shown.x), height - whole(shown.bottom()),
                      whole(shown.right()), height - whole(shown.y), GL_COLOR_BUFFER_BIT, GL_NEAREST);
  }
  glEnable(GL_SCISSOR_TEST);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, target);
}

}  // namespace tessera
