#pragma once

#include <unordered_map>

#include "tessera/kernels/gl/objects.hpp"
#include "tessera/render/font_book.hpp"

namespace tessera {

/// A texture that glyphs are put in as they are first needed.
class GlyphAtlas {
 public:
  /// Glyphs are kept at this many fractions of a pixel, so that small text is evenly spaced.
  static constexpr int kPhases = 3;

  struct Entry {
    int x = 0;  // In the texture.
    int y = 0;
    int width = 0;
    int height = 0;
    int left = 0;  // From the pen.
    int top = 0;
  };

  /// `fonts` must outlive it.
  explicit GlyphAtlas(const FontBook& fonts);

  /// An empty entry when the atlas is full.
  const Entry& entry(char32_t character, bool bold, float size, int phase);
  bool overflowed() const { return overflowed_; }
  /// Forgets all glyphs, and grows if it can.
  void start_over();

  unsigned texture() const { return texture_.id(); }
  int side() const { return side_; }

 private:
  const FontBook& fonts_;
  kernels::GlObject texture_{kernels::GlObject::Kind::Texture};
  std::unordered_map<std::uint64_t, Entry> entries_;
  int side_ = 512;
  int shelf_x_ = 0;
  int shelf_y_ = 0;
  int shelf_height_ = 0;
  bool overflowed_ = false;
};

/// Binds the texture for exact look-ups, without filtering or mipmaps.
void bind_exact_texture(unsigned texture);

}  // namespace tessera
