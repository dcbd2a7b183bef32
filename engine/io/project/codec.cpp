#include "tessera/io/project/codec.hpp"

#include <zlib.h>

#include <algorithm>
#include <bit>
#include <cstring>

#include "tessera/graph/errors.hpp"

namespace tessera {
namespace {

static_assert(std::endian::native == std::endian::little, "doubles are stored as they lie in memory");
static_assert(std::variant_size_v<Edit> == 10 && std::variant_size_v<HistoryAction> == 6,
              "a variant's index is its tag in files: add new kinds at the end, and decode them here");

bool is_small_whole(double number) {
  return std::isnan(number) || (std::abs(number) < 0x1p52 && number == std::floor(number) &&
                                !(number == 0 && std::signbit(number)));
}

/// 0 for missing, then 1, 2, 3, 4 for 0, -1, 1, -2.
std::uint64_t packed(double number) {
  if (std::isnan(number)) return 0;
  return static_cast<std::uint64_t>(number < 0 ? -2 * number : 2 * number + 1);
}

double unpacked(std::uint64_t code) {
  const auto half = static_cast<double>(code >> 1);
  return code == 0 ? kMissing : code % 2 == 1 ? half : -half;
}

}  // namespace

void require_sound(bool holds, const char* complaint) {
  if (!holds) throw InputError(complaint);
}

void require_slots_below(std::span<const Edit> edits, std::size_t node_slots, std::size_t edge_slots) {
  for (const Edit& edit : edits) {
    const auto* node = std::get_if<InsertNode>(&edit);
    const auto* edge = std::get_if<InsertEdge>(&edit);
    require_sound((!node || node->slot < node_slots) && (!edge || edge->slot < edge_slots),
                  "an edit lies outside the graph");
  }
}

std::uint32_t checksum(std::string_view bytes, std::uint32_t so_far) {
  if (bytes.empty()) return so_far;
  return crc32_z(so_far, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

void Encoder::whole(std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) bytes.push_back(static_cast<char>(number | 0x80));
  bytes.push_back(static_cast<char>(number));
}

void Encoder::real(double number) { bytes.append(reinterpret_cast<const char*>(&number), sizeof number); }

void Encoder::text(std::string_view text) {
  whole(text.size());
  bytes.append(text);
}

void Encoder::value(const Value& value) {
  whole(value.index());
  if (const auto* number = std::get_if<double>(&value)) real(*number);
  if (const auto* label = std::get_if<std::string>(&value)) text(*label);
}

void Encoder::values(std::span<const Value> values) {
  whole(values.size());
  for (const Value& one : values) value(one);
}

void Encoder::column(const Column& column) {
  text(column.name());
  whole(static_cast<std::uint64_t>(column.type()));
  whole(static_cast<std::uint64_t>(column.role()));
  whole(column.labels().size());
  for (std::size_t code = 0; code < column.labels().size(); ++code) text(column.labels()[code]);
  const bool pack = std::ranges::all_of(column.numbers(), is_small_whole);
  whole(pack);
  whole(column.size());
  for (const double number : column.numbers()) pack ? whole(packed(number)) : real(number);
}

void Encoder::edge(const Edge& edge) {
  if (edge.source == kNoIndex) return whole(0);
  whole(std::uint64_t{edge.source} + 1);
  whole(std::uint64_t{edge.target} * 2 + edge.directed);
}

void Encoder::edit(const Edit& edit) {
  const auto place = [this](ObjectKind kind, std::uint32_t index) {
    whole(static_cast<std::uint64_t>(kind));
    whole(index);
  };
  whole(edit.index());
  std::visit(Overloaded{[&](const SetValue& set) {
                          place(set.kind, set.object);
                          whole(set.column);
                          value(set.value);
                        },
                        [&](const InsertNode& insert) {
                          whole(insert.slot);
                          text(insert.id);
                          values(insert.values);
                        },
                        [&](const RemoveNode& remove) { whole(remove.node); },
                        [&](const RenameNode& rename) {
                          whole(rename.node);
                          text(rename.id);
                        },
                        [&](const InsertEdge& insert) {
                          whole(insert.slot);
                          edge(insert.edge);
                          values(insert.values);
                        },
                        [&](const RemoveEdge& remove) { whole(remove.edge); },
                        [&](const InsertColumn& insert) {
                          place(insert.kind, insert.column);
                          column(*insert.content);
                        },
                        [&](const RemoveColumn& remove) { place(remove.kind, remove.column); },
                        [&](const RenameColumn& rename) {
                          place(rename.kind, rename.column);
                          text(rename.name);
                        },
                        [&](const ReplaceColumn& replace) {
                          place(replace.kind, replace.column);
                          column(*replace.content);
                        }},
             edit);
}

void Encoder::edits(std::span<const Edit> edits) {
  whole(edits.size());
  for (const Edit& one : edits) edit(one);
}

void Encoder::action(const HistoryAction& action) {
  whole(action.index());
  std::visit(Overloaded{[&](const CommitStep& commit) {
                          text(commit.description);
                          edits(commit.edits);
                        },
                        [&](const JumpTo& jump) { whole(jump.applied); },
                        [&](const GroupSteps& group) {
                          whole(group.first);
                          whole(group.end);
                          text(group.description);
                          text(group.note);
                        },
                        [&](const auto& about_scenario) { text(about_scenario.name); }},
             action);
}

std::string_view Decoder::take(std::size_t size) {
  require_sound(size <= rest_.size(), "a record ends early");
  const std::string_view taken = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return taken;
}

std::uint64_t Decoder::whole() {
  std::uint64_t number = 0;
  for (int shift = 0;; shift += 7) {
    require_sound(shift < 64, "a number is too long");
    const auto byte = static_cast<unsigned char>(take(1)[0]);
    number |= std::uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) return number;
  }
}

std::uint32_t Decoder::below(std::uint64_t end) {
  const std::uint64_t number = whole();
  require_sound(number < end, "a number is out of range");
  return static_cast<std::uint32_t>(number);
}

std::size_t Decoder::count() {
  const std::uint64_t number = whole();
  require_sound(number <= rest_.size(), "a list is longer than its record");
  return number;
}

double Decoder::real() {
  double number = 0;
  std::memcpy(&number, take(sizeof number).data(), sizeof number);
  return number;
}

std::string Decoder::text() { return std::string(take(count())); }

Value Decoder::value() {
  const std::uint32_t tag = below(3);
  if (tag == 0) return {};
  return tag == 1 ? Value(real()) : Value(text());
}

std::vector<Value> Decoder::values() {
  std::vector<Value> result(count());
  for (Value& one : result) one = value();
  return result;
}

Column Decoder::column() {
  std::string name = text();
  const auto type = static_cast<ColumnType>(below(kColumnTypes.names.size()));
  const auto role = static_cast<ColumnRole>(below(3));
  StringPool labels;
  for (std::size_t code = 0, end = count(); code < end; ++code) {
    require_sound(labels.intern(take(count())) == code, "a label occurs twice");
  }
  const bool pack = below(2) == 1;
  std::vector<double> numbers(count());
  for (double& number : numbers) number = pack ? unpacked(whole()) : real();
  Column result(std::move(name), type, std::move(numbers), std::move(labels));
  result.set_role(role);
  const auto is_code = [end = static_cast<double>(result.labels().size())](double number) {
    return std::isnan(number) || (number >= 0 && number < end && number == std::floor(number));
  };
  require_sound(result.is_numeric() || std::ranges::all_of(result.numbers(), is_code),
                "a value has no label");
  return result;
}

Edge Decoder::edge() {
  const std::uint32_t source = index();
  if (source == 0) return {};
  const std::uint32_t rest = index();
  return {source - 1, rest / 2, rest % 2 == 1};
}

// The fields in braces are read from left to right.
Edit Decoder::edit() {
  const auto content = [this] { return std::make_shared<const Column>(column()); };
  switch (below(std::variant_size_v<Edit>)) {
    case 0:
      return SetValue{kind(), index(), index(), value()};
    case 1:
      return InsertNode{index(), text(), values()};
    case 2:
      return RemoveNode{index()};
    case 3:
      return RenameNode{index(), text()};
    case 4:
      return InsertEdge{index(), edge(), values()};
    case 5:
      return RemoveEdge{index()};
    case 6:
      return InsertColumn{kind(), index(), content()};
    case 7:
      return RemoveColumn{kind(), index()};
    case 8:
      return RenameColumn{kind(), index(), text()};
    default:
      return ReplaceColumn{kind(), index(), content()};
  }
}

std::vector<Edit> Decoder::edits() {
  std::vector<Edit> result;
  for (std::size_t left = count(); left > 0; --left) result.push_back(edit());
  return result;
}

HistoryAction Decoder::action() {
  switch (below(std::variant_size_v<HistoryAction>)) {
    case 0:
      return CommitStep{text(), edits()};
    case 1:
      return JumpTo{whole()};
    case 2:
      return GroupSteps{whole(), whole(), text(), text()};
    case 3:
      return KeepScenario{text()};
    case 4:
      return SwitchScenario{text()};
    default:
      return DropScenario{text()};
  }
}

}  // namespace tessera
