#pragma once

#include "tessera/render/font_book.hpp"
#include "tessera/view/scene/scene.hpp"

namespace tessera {

// Both return a file's bytes. Marks become shapes and text stays text; only rasters are images.

std::string encode_svg(const Scene& scene);
/// Embeds the fonts that it uses.
std::string encode_pdf(const Scene& scene, const FontBook& fonts);

}  // namespace tessera
