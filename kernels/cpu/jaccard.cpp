#include "tessera/kernels/cpu/block.hpp"

namespace tessera::kernels {
namespace {

/// For each member, a linked list of the rows that hold it.
class RowsByMember {
 public:
  void add(std::uint32_t member, std::uint32_t row) {
    if (member >= heads_.size()) heads_.resize(2 * std::size_t{member} + 1);
    entries_.push_back({member, row, heads_[member]});
    heads_[member] = entries_.size();
  }

  template <typename Visit>
  void for_each_row(std::uint32_t member, Visit visit) const {
    if (member >= heads_.size()) return;
    for (std::uint32_t link = heads_[member]; link != 0; link = entries_[link - 1].next) {
      visit(entries_[link - 1].row);
    }
  }

  void clear() {
    for (const Entry& entry : entries_) heads_[entry.member] = 0;
    entries_.clear();
  }

 private:
  struct Entry {
    std::uint32_t member;
    std::uint32_t row;
    std::uint32_t next;
  };
  std::vector<std::uint32_t> heads_;  // Links count from 1; 0 ends a list.
  std::vector<Entry> entries_;
};

const NeighborSet& set_at(Items items, std::size_t index) {
  return items.features->neighbors(items.first + index);
}

/// The result for sets with nothing in common: 0, or unknown when neither has a member.
void write_disjoint(Items rows, Items columns, float* lines) {
  float for_empty_row[kBlockSize];
  float for_other_row[kBlockSize];
  for (std::size_t column = 0; column < columns.count; ++column) {
    const NeighborSet& set = set_at(columns, column);
    for_other_row[column] = set.known ? 0 : kUnknown;
    for_empty_row[column] = set.members.empty() ? kUnknown : 0;
  }
  for (std::size_t row = 0; row < rows.count; ++row) {
    const NeighborSet& set = set_at(rows, row);
    float* line = lines + row * kLineStride;
    if (set.known) {
      std::copy_n(set.members.empty() ? for_empty_row : for_other_row, columns.count, line);
    } else {
      std::fill_n(line, columns.count, kUnknown);
    }
  }
}

}  // namespace

void jaccard_block(Items rows, Items columns, float* lines) {
  thread_local RowsByMember kept_index;  // Spares clearing a table of all members for each block.
  RowsByMember& index = kept_index;
  index.clear();
  for (std::uint32_t row = 0; row < rows.count; ++row) {
    for (const std::uint32_t member : set_at(rows, row).members) index.add(member, row);
  }
  write_disjoint(rows, columns, lines);

  std::uint32_t shared[kBlockSize] = {};
  std::uint32_t touched[kBlockSize];
  for (std::size_t column = 0; column < columns.count; ++column) {
    const std::vector<std::uint32_t>& members = set_at(columns, column).members;
    std::size_t touched_count = 0;
    for (const std::uint32_t member : members) {
      index.for_each_row(member, [&](std::uint32_t row) {
        if (shared[row]++ == 0) touched[touched_count++] = row;
      });
    }
    for (const std::uint32_t row : std::span(touched, touched_count)) {
      const std::size_t either = members.size() + set_at(rows, row).members.size() - shared[row];
      lines[row * kLineStride + column] = static_cast<float>(shared[row]) / static_cast<float>(either);
      shared[row] = 0;
    }
  }
}

}  // namespace tessera::kernels
