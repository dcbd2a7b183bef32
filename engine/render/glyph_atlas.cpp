#include "tessera/render/glyph_atlas.hpp"

#include <glad/gl.h>

#include <algorithm>
#include <cmath>

namespace tessera {

void bind_exact_texture(unsigned texture) {
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

GlyphAtlas::GlyphAtlas(const FontBook& fonts) : fonts_(fonts) { start_over(); }

void GlyphAtlas::start_over() {
  constexpr int kLargestSide = 4096;
  entries_.clear();
  side_ = std::min(2 * side_, kLargestSide);
  shelf_x_ = shelf_y_ = shelf_height_ = 0;
  overflowed_ = false;
  bind_exact_texture(texture());
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, side_, side_, 0, GL_RED, GL_UNSIGNED_BYTE, nullptr);
}

const GlyphAtlas::Entry& GlyphAtlas::entry(char32_t character, bool bold, float size, int phase) {
  const std::uint64_t key = std::uint64_t{character} << 32 |
                            static_cast<std::uint64_t>(std::lround(size * 8)) << 8 |
                            static_cast<std::uint64_t>(phase) << 1 | static_cast<std::uint64_t>(bold);
  const auto [place, is_new] = entries_.try_emplace(key);
  Entry& entry = place->second;
  if (!is_new) return entry;
  const GlyphBitmap bitmap = fonts_.rasterize(character, bold, size, static_cast<float>(phase) / kPhases);
  if (bitmap.coverage.empty()) return entry;
  if (shelf_x_ + bitmap.width > side_) {
    shelf_y_ += shelf_height_;
    shelf_x_ = shelf_height_ = 0;
  }
  overflowed_ = overflowed_ || shelf_y_ + bitmap.height > side_ || bitmap.width > side_;
  if (overflowed_) return entry;
  entry = {shelf_x_, shelf_y_, bitmap.width, bitmap.height, bitmap.left, bitmap.top};
  shelf_x_ += bitmap.width;
  shelf_height_ = std::max(shelf_height_, bitmap.height);
  glBindTexture(GL_TEXTURE_2D, texture());
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glTexSubImage2D(GL_TEXTURE_2D, 0, entry.x, entry.y, entry.width, entry.height, GL_RED, GL_UNSIGNED_BYTE,
                  bitmap.coverage.data());
  return entry;
}

}  // namespace tessera
