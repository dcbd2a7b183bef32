#include "tessera/app/input/event.hpp"

#include <cctype>

#include "tessera/graph/value_text.hpp"

namespace tessera {

Event key_event(std::string_view chord) {
  constexpr std::array<std::string_view, 29> kNamed{
      "escape", "enter", "tab", "space",  "delete",   "backspace", "insert", "left", "right", "up",
      "down",   "home",  "end", "pageup", "pagedown", "plus",      "minus",  "f1",   "f2",    "f3",
      "f4",     "f5",    "f6",  "f7",     "f8",       "f9",        "f10",    "f11",  "f12"};
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kAliases{{{"esc", "escape"},
                                                                                   {"return", "enter"},
                                                                                   {"del", "delete"},
                                                                                   {"+", "plus"},
                                                                                   {"=", "plus"},
                                                                                   {"-", "minus"}}};
  Event event{.kind = Event::Kind::Key, .text = lowercase(chord)};
  const auto take = [&](std::string_view prefix, bool& held) {
    if (!event.text.starts_with(prefix)) return false;
    event.text.erase(0, prefix.size());
    return held = true;
  };
  while (take("ctrl+", event.modifiers.ctrl) || take("shift+", event.modifiers.shift) ||
         take("alt+", event.modifiers.alt)) {
  }
  for (const auto& [alias, name] : kAliases) {
    if (event.text == alias) event.text = name;
  }
  if (event.text.size() != 1) index_of_name(kNamed, event.text, "key");
  return event;
}

std::string chord_of(const Event& key) {
  const Modifiers& held = key.modifiers;
  // On most layouts the plus sign needs Shift anyway.
  return std::string(held.ctrl ? "ctrl+" : "") + (held.alt ? "alt+" : "") +
         (held.shift && key.text != "plus" ? "shift+" : "") + key.text;
}

std::string chord_label(std::string_view chord) {
  if (chord == "escape") return "Esc";
  if (chord == "plus" || chord == "minus") return chord == "plus" ? "+" : "−";
  std::string label(chord);
  for (std::size_t at = 0; at < label.size(); ++at) {
    if (at == 0 || label[at - 1] == '+') label[at] = static_cast<char>(std::toupper(label[at]));
  }
  return label;
}

}  // namespace tessera
