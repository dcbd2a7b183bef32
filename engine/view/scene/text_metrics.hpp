#pragma once

#include <string>
#include <string_view>

namespace tessera {

/// How wide text is. The render room knows the fonts; views only need this.
class TextMetrics {
 public:
  virtual ~TextMetrics() = default;
  /// As a share of the text size.
  virtual float advance(char32_t character, bool bold) const = 0;

  float width(std::string_view text, float size, bool bold = false) const;
  /// `text`, or its start and an ellipsis; empty when not even one character fits.
  std::string shortened(std::string_view text, float size, bool bold, float room) const;
};

/// Removes the first character of `text`, which is not empty. Broken UTF-8 gives U+FFFD, and a control
/// character a space.
char32_t take_character(std::string_view& text);

}  // namespace tessera
