#pragma once

#include <string>

#include "tessera/graph/names.hpp"
#include "tessera/view/scene/geometry.hpp"

namespace tessera {

enum class Button : std::uint8_t { Left, Right, Middle };
inline constexpr EnumNames<Button, 3> kButtons{"button", {"left", "right", "middle"}};

struct Modifiers {
  bool shift = false;
  bool ctrl = false;
  bool alt = false;
};

/// Raw input. A real mouse, a script and a test all make these.
struct Event {
  enum class Kind : std::uint8_t { Move, Leave, Press, Release, Wheel, Hold, Key, Text };

  Kind kind = Kind::Move;
  double time = 0;      // On the session's clock.
  Vec2 position;        // Move: in window pixels.
  Button button{};      // Press and Release.
  float steps = 0;      // Wheel: positive away from the user; fractions from a trackpad.
  float across = 0;     // Wheel: sideways, positive to the left.
  Modifiers modifiers;  // Hold and Key.
  std::string text;     // Key: its name, such as "z" or "escape". Text: UTF-8.
};

/// The mouse as gestures see it.
struct Pointer {
  Vec2 at{-1, -1};  // In points.
  Modifiers modifiers;
};

/// Reads "ctrl+shift+z". Throws an InputError for a key that it does not know.
Event key_event(std::string_view chord);
/// The one spelling that shortcuts are matched by.
std::string chord_of(const Event& key);
/// "Ctrl+Shift+Z", for people.
std::string chord_label(std::string_view chord);

}  // namespace tessera
