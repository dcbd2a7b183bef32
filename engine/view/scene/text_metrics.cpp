#include "tessera/view/scene/text_metrics.hpp"

#include <bit>

namespace tessera {

char32_t take_character(std::string_view& text) {
  constexpr char32_t kReplacement = 0xFFFD;
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead < ' ' ? ' ' : lead;
  const int length = std::countl_one(lead);
  if (length < 2 || length > 4) return kReplacement;
  char32_t character = lead & (0x7F >> length);
  for (int index = 1; index < length; ++index) {
    if (text.empty() || (text.front() & 0xC0) != 0x80) return kReplacement;
    character = character << 6 | (text.front() & 0x3F);
    text.remove_prefix(1);
  }
  return character;
}

float TextMetrics::width(std::string_view text, float size, bool bold) const {
  float total = 0;
  while (!text.empty()) total += advance(take_character(text), bold);
  return total * size;
}

std::string TextMetrics::shortened(std::string_view text, float size, bool bold, float room) const {
  // Names such as "community 12" differ only in their number, so that stays.
  const std::size_t number = text.find_last_not_of("0123456789") + 1;
  if (number > 2 && number < text.size() && text[number - 1] == ' ' &&
      width(text, size, bold) > room + 1e-3F * size) {
    const std::string name =
        shortened(text.substr(0, number), size, bold, room - width(text.substr(number), size, bold));
    if (name.ends_with("…")) return name + std::string(text.substr(number));
  }
  const float limit = room / size + 1e-3F;
  const float ellipsis = advance(U'…', bold);
  float total = 0;
  std::size_t kept = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const char32_t character = take_character(rest);
    total += advance(character, bold);
    if (total > limit) return kept == 0 ? std::string() : std::string(text.substr(0, kept)) + "…";
    if (total + ellipsis <= limit && character != ' ') kept = text.size() - rest.size();
  }
  return std::string(text);
}

}  // namespace tessera
