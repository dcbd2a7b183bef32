#include "tessera/render/font_book.hpp"

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_ADVANCES_H

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <optional>
#include <stdexcept>
#include <unordered_map>

namespace tessera {
namespace {

std::optional<FontFile> match_font(bool bold, std::optional<char32_t> character) {
  using Pattern = std::unique_ptr<FcPattern, decltype(&FcPatternDestroy)>;
  const Pattern wanted(
      FcNameParse(reinterpret_cast<const FcChar8*>("Inter,sans\\-serif:scalable=true:color=false")),
      FcPatternDestroy);
  FcPatternAddInteger(wanted.get(), FC_WEIGHT, bold ? FC_WEIGHT_SEMIBOLD : FC_WEIGHT_REGULAR);
  if (character) {
    FcCharSet* characters = FcCharSetCreate();
    FcCharSetAddChar(characters, *character);
    FcPatternAddCharSet(wanted.get(), FC_CHARSET, characters);
    FcCharSetDestroy(characters);
  }
  FcConfigSubstitute(nullptr, wanted.get(), FcMatchPattern);
  FcDefaultSubstitute(wanted.get());
  FcResult result{};
  const Pattern found(FcFontMatch(nullptr, wanted.get(), &result), FcPatternDestroy);
  FcChar8* path = nullptr;
  if (!found || FcPatternGetString(found.get(), FC_FILE, 0, &path) != FcResultMatch) return std::nullopt;
  FontFile file{reinterpret_cast<const char*>(path)};
  FcPatternGetInteger(found.get(), FC_INDEX, 0, &file.index);
  return file;
}

}  // namespace

struct FontBook::State {
  struct Face {
    FontFile file;
    FT_Face handle;  // Freed with the library.
  };
  struct Glyph {
    const Face* face = nullptr;
    unsigned index = 0;
    float advance = 0;
  };

  std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)> library{nullptr, FT_Done_FreeType};
  std::array<std::deque<Face>, 2> faces;  // Regular and bold; the first of each is the main one.
  std::array<std::array<Glyph, 128>, 2> ascii;
  std::array<std::unordered_map<char32_t, Glyph>, 2> others;

  bool open(bool bold, const std::optional<FontFile>& file) {
    FT_Face handle = nullptr;
    if (!file || std::ranges::count(faces[bold], *file, &Face::file) > 0) return false;
    if (FT_New_Face(library.get(), file->path.c_str(), file->index, &handle) != 0 || !FT_IS_SCALABLE(handle))
      return false;
    faces[bold].push_back({*file, handle});
    return true;
  }

  const Glyph& glyph(char32_t character, bool bold) {
    Glyph& known = character < 128 ? ascii[bold][character] : others[bold][character];
    if (known.face != nullptr) return known;
    const auto has_it = [&](const Face& face) { return FT_Get_Char_Index(face.handle, character) != 0; };
    if (std::ranges::none_of(faces[bold], has_it)) open(bold, match_font(bold, character));
    const auto found = std::ranges::find_if(faces[bold], has_it);
    known.face = found != faces[bold].end() ? &*found : &faces[bold].front();
    known.index = FT_Get_Char_Index(known.face->handle, character);
    FT_Fixed units = 0;
    FT_Get_Advance(known.face->handle, known.index, FT_LOAD_NO_SCALE, &units);
    known.advance = static_cast<float>(units) / known.face->handle->units_per_EM;
    return known;
  }
};

FontBook::FontBook() : state_(std::make_unique<State>()) {
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) throw std::runtime_error("FreeType cannot start");
  state_->library.reset(library);
  for (const bool bold : {false, true}) {
    if (!state_->open(bold, match_font(bold, std::nullopt)))
      throw std::runtime_error("no font is installed; install fonts-inter");
  }
}

FontBook::~FontBook() = default;

float FontBook::advance(char32_t character, bool bold) const {
  return state_->glyph(character, bold).advance;
}

const FontFile& FontBook::file_for(char32_t character, bool bold) const {
  return state_->glyph(character, bold).face->file;
}

GlyphBitmap FontBook::rasterize(char32_t character, bool bold, float size, float shift) const {
  const State::Glyph& glyph = state_->glyph(character, bold);
  FT_Face face = glyph.face->handle;
  FT_Vector pen{std::lround(shift * 64), 0};
  FT_Set_Char_Size(face, 0, std::lround(size * 64), 72, 72);
  FT_Set_Transform(face, nullptr, &pen);
  // Light hinting sharpens the strokes across, and leaves the widths as they were measured.
  if (FT_Load_Glyph(face, glyph.index, FT_LOAD_RENDER | FT_LOAD_TARGET_LIGHT | FT_LOAD_NO_BITMAP) != 0)
    return {};
  const FT_Bitmap& source = face->glyph->bitmap;
  GlyphBitmap bitmap{face->glyph->bitmap_left, -face->glyph->bitmap_top, static_cast<int>(source.width),
                     static_cast<int>(source.rows)};
  for (int row = 0; row < bitmap.height; ++row) {
    const std::uint8_t* const start = source.buffer + static_cast<std::ptrdiff_t>(row) * source.pitch;
    bitmap.coverage.insert(bitmap.coverage.end(), start, start + bitmap.width);
  }
  return bitmap;
}

}  // namespace tessera
