#pragma once

#include <array>

#include "tessera/render/glyph_atlas.hpp"
#include "tessera/view/scene/scene.hpp"

namespace tessera {

enum class MarkProgram : std::uint8_t { Flat, Shape, Glyph, Raster };

/// A Scene as the shaders in shaders/draw read it: marks in device pixels, in runs of one draw call each.
class MarkBuffer {
 public:
  /// Three texels. What they hold is up to the program.
  struct Record {
    std::array<float, 8> numbers;
    std::array<Color, 4> colors;
  };
  struct Run {
    MarkProgram program;
    Rect clip;
    int first = 0;
    int count = 0;
    std::shared_ptr<const Raster> raster;
    bool opaque = false;
  };

  void encode(const Scene& scene, const FontBook& fonts, GlyphAtlas& atlas);
  const std::vector<Record>& records() const { return records_; }
  const std::vector<Run>& runs() const { return runs_; }

 private:
  void add(MarkProgram program, const Record& record);
  void add_raster(const RasterMark& mark);
  void add_fill(const FillMark& mark);
  void add_polygon(const PolygonMark& mark);
  void add_line(const LineMark& mark);
  void add_shape(Vec2 center, Vec2 half, Vec2 direction, float radius, Color fill, Color stroke,
                 float stroke_width);
  void add_text(const TextMark& mark, const FontBook& fonts, GlyphAtlas& atlas);
  Rect in_pixels(const Rect& rect) const;

  std::vector<Record> records_;
  std::vector<Run> runs_;
  float scale_ = 1;
  Rect clip_;  // Of the layer being encoded, in device pixels.
};

}  // namespace tessera
