#pragma once

#include <functional>
#include <span>

#include "tessera/app/panels/style.hpp"
#include "tessera/view/scene/canvas.hpp"

// The controls that panels are made of. Users' text only ever reaches ImGui through these, as text to draw:
// never as a format string or an id. A `name` is ours; it is the control's id, and scripts find it by that.
// A width of 0 takes the rest of the line.
namespace tessera::ui {

enum class Font : std::uint8_t { Body, Bold, Small };

const Theme& theme();
float text_width(std::string_view text, Font font = Font::Body);
/// Draws into the current window, centred vertically and shortened to fit. Returns the width drawn.
float paint_text(const Rect& rect, std::string_view text, Color color, Align align = Align::Start,
                 Font font = Font::Body);
void paint_box(const Rect& rect, Color color, float radius = 0);
void paint_check(Vec2 center, Color color);
/// A 14-point square at the left of `rect`.
void paint_checkbox(const Rect& rect, bool checked);

/// Takes up space in the layout.
Rect space(float height, float width = 0);
void heading(std::string_view text);
void label(std::string_view text, Color color, Font font = Font::Body);
void paragraph(std::string_view text, Color color, Font font = Font::Small);
/// A muted caption at the left of the next control.
void caption(std::string_view text);
/// For the last control.
void tooltip(std::string_view text);

struct Row {
  Rect rect;  // Inside its padding.
  bool clicked = false;
  bool hovered = false;
  bool right_clicked = false;
  bool double_clicked = false;
};
/// A line of a list, for the caller to paint into. `name` may be users' text here.
Row row(int index, std::string_view name, bool selected, float height = kRowHeight);
/// Calls `item` for those of `count` rows that show.
void clipped_list(std::size_t count, const std::function<void(std::size_t)>& item, float height = kRowHeight);

bool button(const char* name, float width = -1, bool primary = false);
/// Looks like a link.
bool text_button(const char* name);
bool toggle(const char* name, bool on);
/// Returns the index of the one clicked.
std::optional<std::size_t> segmented(std::span<const std::string_view> names, std::size_t current);
/// A drop-down list, searchable when long. Returns the index of the one chosen.
std::optional<std::size_t> picker(const char* name, std::string_view current,
                                  const std::function<std::vector<std::string>()>& choices, float width = 0);
bool slider(const char* name, float& value, float low, float high, std::string_view shown);

struct FieldResult {
  bool changed = false;
  bool entered = false;
  bool left = false;  // It lost the keyboard after a change.
};
FieldResult field(const char* name, std::string& text, const char* placeholder = "",
                  bool take_keyboard = false, float width = 0);

/// Of the last field, so that typing adds to its text and does not replace it.
void put_caret_at_end();

/// Opens a floating card. Call ImGui::End() afterwards. `pivot` is the share of its size that lies before
/// `at`.
void begin_card(const char* name, Vec2 at, float width, Vec2 pivot = {});
/// Whether `text` holds `wanted`, whatever the case.
bool matches(std::string_view text, std::string_view wanted);

}  // namespace tessera::ui
