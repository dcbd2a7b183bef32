#pragma once

#include <algorithm>
#include <cmath>

namespace tessera {

/// Lengths in views are in points: pixels at 100% display scale, from the top left.
struct Vec2 {
  float x = 0;
  float y = 0;

  bool operator==(const Vec2&) const = default;
  Vec2 operator+(Vec2 other) const { return {x + other.x, y + other.y}; }
  Vec2 operator-(Vec2 other) const { return {x - other.x, y - other.y}; }
  Vec2 operator*(float factor) const { return {x * factor, y * factor}; }
};

inline float dot(Vec2 one, Vec2 other) { return one.x * other.x + one.y * other.y; }
inline float length(Vec2 vector) { return std::sqrt(dot(vector, vector)); }
inline float distance(Vec2 one, Vec2 other) { return length(one - other); }
inline Vec2 lerp(Vec2 from, Vec2 to, float share) { return from + (to - from) * share; }
inline Vec2 unit_vector(Vec2 vector) {
  return length(vector) > 0 ? vector * (1 / length(vector)) : Vec2{1, 0};
}

struct Rect {
  float x = 0;
  float y = 0;
  float w = 0;
  float h = 0;

  static Rect between(Vec2 one, Vec2 other) {
    return {std::min(one.x, other.x), std::min(one.y, other.y), std::abs(one.x - other.x),
            std::abs(one.y - other.y)};
  }
  static Rect around(Vec2 center, float half) {
    return {center.x - half, center.y - half, 2 * half, 2 * half};
  }

  bool operator==(const Rect&) const = default;
  float right() const { return x + w; }
  float bottom() const { return y + h; }
  Vec2 corner() const { return {x, y}; }
  Vec2 size() const { return {w, h}; }
  Vec2 center() const { return {x + w / 2, y + h / 2}; }
  bool empty() const { return w <= 0 || h <= 0; }
  bool contains(Vec2 point) const {
    return point.x >= x && point.x < right() && point.y >= y && point.y < bottom();
  }
  bool encloses(const Rect& other) const {
    return other.x >= x && other.y >= y && other.right() <= right() && other.bottom() <= bottom();
  }
  bool overlaps(const Rect& other) const {
    return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
  }
  Rect inset(float across, float down) const { return {x + across, y + down, w - 2 * across, h - 2 * down}; }
  Rect inset(float margin) const { return inset(margin, margin); }
  Rect moved(Vec2 by) const { return {x + by.x, y + by.y, w, h}; }
  Rect clipped_to(const Rect& other) const {
    const float left = std::max(x, other.x);
    const float top = std::max(y, other.y);
    return {left, top, std::max(0.F, std::min(right(), other.right()) - left),
            std::max(0.F, std::min(bottom(), other.bottom()) - top)};
  }
  /// Shifted by the least amount that brings it inside `bounds`; its top left wins if it is too large.
  Rect kept_inside(const Rect& bounds) const {
    return {std::max(bounds.x, std::min(x, bounds.right() - w)),
            std::max(bounds.y, std::min(y, bounds.bottom() - h)), w, h};
  }

  // Each removes a strip from this rectangle and returns it.
  Rect cut_top(float height) {
    y += height;
    h -= height;
    return {x, y - height, w, height};
  }
  Rect cut_left(float width) {
    x += width;
    w -= width;
    return {x - width, y, width, h};
  }
  Rect cut_bottom(float height) {
    h -= height;
    return {x, bottom(), w, height};
  }
  Rect cut_right(float width) {
    w -= width;
    return {right(), y, width, h};
  }
};

inline Rect lerp(const Rect& from, const Rect& to, float share) {
  return Rect::between(lerp(from.corner(), to.corner(), share),
                       lerp(from.corner() + from.size(), to.corner() + to.size(), share));
}

}  // namespace tessera
