#pragma once

#include <string>
#include <string_view>

#include "tessera/graph/history.hpp"

// The binary encoding of projects and journals. docs/project-file.md specifies it.

namespace tessera {

class Encoder {
 public:
  void whole(std::uint64_t number);
  void real(double number);
  void text(std::string_view text);
  void value(const Value& value);
  void column(const Column& column);
  void edge(const Edge& edge);
  void edits(std::span<const Edit> edits);
  void action(const HistoryAction& action);

  std::string bytes;

 private:
  void values(std::span<const Value> values);
  void edit(const Edit& edit);
};

/// Checks all that it reads: bytes that do not fit throw an InputError, and no count allocates more
/// than the bytes left could hold.
class Decoder {
 public:
  explicit Decoder(std::string_view bytes) : rest_(bytes) {}

  std::uint64_t whole();
  /// A number under `end`.
  std::uint32_t below(std::uint64_t end);
  /// How many items follow, each of a byte or more.
  std::size_t count();
  double real();
  std::string text();
  Value value();
  Column column();
  Edge edge();
  std::vector<Edit> edits();
  HistoryAction action();
  std::size_t bytes_left() const { return rest_.size(); }

 private:
  std::string_view take(std::size_t size);
  std::uint32_t index() { return below(kNoIndex); }
  ObjectKind kind() { return static_cast<ObjectKind>(below(2)); }
  std::vector<Value> values();
  Edit edit();

  std::string_view rest_;
};

/// Throws an InputError with `complaint` unless the condition holds.
void require_sound(bool holds, const char* complaint);
/// Refuses edits that would make a graph grow past these many slots.
void require_slots_below(std::span<const Edit> edits, std::size_t node_slots, std::size_t edge_slots);
/// CRC-32, continued from `so_far`.
std::uint32_t checksum(std::string_view bytes, std::uint32_t so_far = 0);

}  // namespace tessera
