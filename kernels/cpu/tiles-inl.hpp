// Highway compiles this header once for each instruction set, hence the toggling guard.
#if defined(TESSERA_KERNELS_CPU_TILES) == defined(HWY_TARGET_TOGGLE)
#ifdef TESSERA_KERNELS_CPU_TILES
#undef TESSERA_KERNELS_CPU_TILES
#else
#define TESSERA_KERNELS_CPU_TILES
#endif

#include <hwy/highway.h>

#include "tessera/kernels/cpu/block.hpp"

HWY_BEFORE_NAMESPACE();
namespace tessera::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, 16>;
using Floats = hn::Vec<Tag>;
inline constexpr Tag kTag;
inline constexpr std::size_t kLanes = hn::MaxLanes(kTag);

/// A register tile is 4 rows by 2 vectors: 8 sums and their operands fit the 16 registers of AVX2.
inline constexpr std::size_t kTileRows = 4;
inline constexpr std::size_t kTileColumns = 2 * kLanes;
/// Rows are compared, finished and reduced in bands of this many.
inline constexpr std::size_t kBandRows = 16;

HWY_INLINE Floats load(const float* from) { return hn::Load(kTag, from); }
HWY_INLINE Floats splat(float value) { return hn::Set(kTag, value); }
HWY_INLINE void store(Floats values, float* to) { hn::Store(values, kTag, to); }

/// One side of a block, with a line of kLineStride floats for each attribute. Missing values are 0.
struct Operand {
  const float* values = nullptr;
  const float* masks = nullptr;

  Operand at(std::size_t attribute, std::size_t item) const {
    const std::size_t offset = attribute * kLineStride + item;
    return {values + offset, (masks != nullptr ? masks : values) + offset};
  }
};

// Each term adds one attribute of a row and a vector of columns to their sums. A column's mask is 1 or 0.

/// As |a - b| = 2 max(a, b) - a - b, this takes two operations in place of three. The second is a
/// multiply-add, because on Zen an addition would compete with the maximum for the same two pipes.
struct LargerTerm {
  static HWY_INLINE Floats add(Floats sum, Floats row, Floats, Floats column, Floats) {
    return hn::MulAdd(hn::Max(row, column), splat(2), sum);
  }
};

struct SquareTerm {
  static HWY_INLINE Floats add(Floats sum, Floats row, Floats, Floats column, Floats) {
    const Floats difference = hn::Sub(row, column);
    return hn::MulAdd(difference, difference, sum);
  }
};

struct ProductTerm {
  static HWY_INLINE Floats add(Floats sum, Floats row, Floats, Floats column, Floats) {
    return hn::MulAdd(row, column, sum);
  }
};

/// The row's mask has every bit but the sign, or none: one operation both masks and takes the magnitude.
template <bool Squared>
struct MaskedTerm {
  static HWY_INLINE Floats add(Floats sum, Floats row, Floats row_mask, Floats column, Floats column_mask) {
    const Floats difference = hn::And(hn::MulSub(row, column_mask, column), row_mask);
    return Squared ? hn::MulAdd(difference, difference, sum) : hn::Add(sum, difference);
  }
};

/// The row's mask is the weight, or 0. Unequal codes differ by 1 or more, which no weight exceeds.
struct CategoryTerm {
  static HWY_INLINE Floats add(Floats sum, Floats row, Floats row_mask, Floats column, Floats column_mask) {
    return hn::Add(sum, hn::Min(hn::Abs(hn::MulSub(row, column_mask, column)), row_mask));
  }
};

template <typename Term, bool Continue>
HWY_INLINE void sum_tile(Operand rows, Operand columns, std::size_t attributes, float* sums) {
  Floats left[kTileRows];
  Floats right[kTileRows];
#pragma GCC unroll 4
  for (std::size_t row = 0; row < kTileRows; ++row) {
    left[row] = Continue ? load(sums + row * kLineStride) : splat(0);
    right[row] = Continue ? load(sums + row * kLineStride + kLanes) : splat(0);
  }
#pragma GCC unroll 2
  for (std::size_t line = 0; line != attributes * kLineStride; line += kLineStride) {
    const Floats left_values = load(columns.values + line);
    const Floats right_values = load(columns.values + line + kLanes);
    const Floats left_masks = load(columns.masks + line);
    const Floats right_masks = load(columns.masks + line + kLanes);
#pragma GCC unroll 4
    for (std::size_t row = 0; row < kTileRows; ++row) {
      const Floats value = splat(rows.values[line + row]);
      const Floats mask = splat(rows.masks[line + row]);
      left[row] = Term::add(left[row], value, mask, left_values, left_masks);
      right[row] = Term::add(right[row], value, mask, right_values, right_masks);
    }
  }
#pragma GCC unroll 4
  for (std::size_t row = 0; row < kTileRows; ++row) {
    store(left[row], sums + row * kLineStride);
    store(right[row], sums + row * kLineStride + kLanes);
  }
}

/// Some rows of a block, against all of its columns.
struct Band {
  std::size_t first_row;
  std::size_t rows;
  std::size_t columns;
};

/// Sums the term over attributes [first, end) into a line for each row, on top of what is there with
/// `Continue`.
template <typename Term, bool Continue = false>
HWY_NOINLINE void sum_band(Band band, Operand rows, Operand columns, std::size_t first, std::size_t end,
                           float* sums) {
  if (Continue && first == end) return;
  rows = rows.at(first, band.first_row);
  columns = columns.at(first, 0);
  for (std::size_t column = 0; column < band.columns; column += kTileColumns) {
    for (std::size_t row = 0; row < band.rows; row += kTileRows) {
      sum_tile<Term, Continue>({rows.values + row, rows.masks + row},
                               {columns.values + column, columns.masks + column}, end - first,
                               sums + row * kLineStride + column);
    }
  }
}

}  // namespace tessera::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
