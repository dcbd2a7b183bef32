// Highway compiles this header once for each instruction set, hence the toggling guard.
#if defined(TESSERA_KERNELS_CPU_METRICS) == defined(HWY_TARGET_TOGGLE)
#ifdef TESSERA_KERNELS_CPU_METRICS
#undef TESSERA_KERNELS_CPU_METRICS
#else
#define TESSERA_KERNELS_CPU_METRICS
#endif

#include "tessera/kernels/cpu/pack-inl.hpp"
#include "tessera/kernels/pair_sums.hpp"

HWY_BEFORE_NAMESPACE();
namespace tessera::kernels::HWY_NAMESPACE {

/// Gower or, with `Squared`, euclidean. The attributes are packed in three runs, each with its own term:
/// numbers that have no gap in this block, numbers that have, and categories.
template <bool Squared>
class DistanceBlock {
 public:
  DistanceBlock(Items rows, Items columns)
      : rows_(rows), columns_(columns), comparison_(rows.features->comparison()) {
    std::size_t gapped_line = comparison_.numbers;
    for (std::size_t attribute = 0; attribute < count_; ++attribute) {
      if (attribute >= comparison_.numbers) {
        pack_masked(attribute, attribute);
      } else if (!pack_plain(attribute)) {
        pack_masked(attribute, --gapped_line);
      }
    }
    sum_lines(column_masks_, plain_, count_, columns.count, column_present_);
    if (Squared) return;
    sum_lines(row_values_, 0, plain_, rows.count, row_totals_);
    sum_lines(column_values_, 0, plain_, columns.count, column_totals_);
  }

  bool all_known() const { return plain_ > 0; }

  const float* compute(Band band) {
    const Operand rows{row_values_, row_masks_};
    const Operand columns{column_values_, column_masks_};
    sum_band<std::conditional_t<Squared, SquareTerm, LargerTerm>>(band, rows, columns, 0, plain_, sums_);
    if (plain_ == count_ && plain_ > 0) {
      const Floats inverse_weight = splat(1 / plain_weight_);
      from_plain_sums(band, [=](Floats sum) HWY_ATTR { return similarity_of(hn::Mul(sum, inverse_weight)); });
      return sums_;
    }
    if (!Squared && plain_ > 0) from_plain_sums(band, [](Floats sum) HWY_ATTR { return sum; });
    sum_band<MaskedTerm<Squared>, true>(band, rows, columns, plain_, comparison_.numbers, sums_);
    sum_band<CategoryTerm, true>(band, rows, columns, comparison_.numbers, count_, sums_);
    sum_shared_weights(band);
    finish_masked(band, sums_, shared_, splat(plain_weight_));
    return sums_;
  }

 private:
  float factor_of(std::size_t attribute) const {
    if (attribute >= comparison_.numbers) return 1;
    return Squared ? std::sqrt(comparison_.weights[attribute]) : comparison_.weights[attribute];
  }

  /// False if the attribute has a gap.
  bool pack_plain(std::size_t attribute) {
    const std::size_t offset = plain_ * kLineStride;
    if (!pack_complete(rows_, attribute, factor_of(attribute), row_values_ + offset) ||
        !pack_complete(columns_, attribute, factor_of(attribute), column_values_ + offset)) {
      return false;
    }
    plain_weight_ += comparison_.weights[attribute];
    ++plain_;
    return true;
  }

  void pack_masked(std::size_t attribute, std::size_t line) {
    const std::size_t offset = line * kLineStride;
    const float weight = comparison_.weights[attribute];
    const float row_mask = attribute < comparison_.numbers ? std::bit_cast<float>(0x7FFFFFFFU) : weight;
    pack_values(rows_, attribute, factor_of(attribute), row_values_ + offset);
    pack_values(columns_, attribute, factor_of(attribute), column_values_ + offset);
    pack_presence(rows_, attribute, row_mask, row_masks_ + offset);
    pack_presence(rows_, attribute, weight, row_weights_ + offset);
    pack_presence(columns_, attribute, 1, column_masks_ + offset);
    unit_weights_ = unit_weights_ && weight == 1;
  }

  /// Whole numbers subtract exactly, so with unit weights only the row's few gaps need a visit.
  void sum_shared_weights(Band band) {
    if (!unit_weights_) {
      sum_band<ProductTerm>(band, {row_weights_}, {column_masks_}, plain_, count_, shared_);
      return;
    }
    for (std::size_t row = 0; row < band.rows; ++row) {
      float* shared = shared_ + row * kLineStride;
      const float* source = column_present_;
      for (std::size_t line = plain_ * kLineStride; line < count_ * kLineStride; line += kLineStride) {
        if (row_weights_[line + band.first_row + row] != 0) continue;
        const float* masks = column_masks_ + line;
        for (std::size_t column = 0; column < band.columns; column += kLanes) {
          store(hn::Sub(load(source + column), load(masks + column)), shared + column);
        }
        source = shared;
      }
      if (source != shared) std::copy_n(source, band.columns, shared);
    }
  }

  static HWY_INLINE Floats similarity_of(Floats mean) {
    const Floats distance = Squared ? hn::Sqrt(mean) : hn::Abs(mean);
    return hn::Max(hn::Sub(splat(1), distance), splat(0));
  }

  /// Turns the plain attributes' sums into `finish` of their weighted difference. The totals were summed in
  /// the same order as the maxima, so equal items differ by exactly 0.
  template <typename Finish>
  HWY_INLINE void from_plain_sums(Band band, Finish finish) {
    const float* column_totals = column_totals_;
    for (std::size_t row = 0; row < band.rows; ++row) {
      float* line = sums_ + row * kLineStride;
      const Floats row_total = splat(row_totals_[band.first_row + row]);
#pragma GCC unroll 4
      for (std::size_t column = 0; column < band.columns; column += kLanes) {
        const Floats sum = load(line + column);
        const Floats totals = hn::Add(row_total, load(column_totals + column));
        store(finish(Squared ? sum : hn::Sub(sum, totals)), line + column);
      }
    }
  }

  static void finish_masked(Band band, float* sums, const float* shared, Floats plain_weight) {
    for (std::size_t line = 0; line < band.rows * kLineStride; line += kLineStride) {
      for (std::size_t cell = line; cell < line + band.columns; cell += kLanes) {
        const Floats weight = hn::Add(load(shared + cell), plain_weight);
        const Floats similarity = similarity_of(hn::Div(load(sums + cell), weight));
        store(hn::IfThenElse(hn::Gt(weight, splat(0)), similarity, splat(kUnknown)), sums + cell);
      }
    }
  }

  Items rows_;
  Items columns_;
  const Comparison& comparison_;
  std::size_t count_ = comparison_.weights.size();
  std::size_t plain_ = 0;
  float plain_weight_ = 0;
  bool unit_weights_ = true;
  Workspace workspace_{5 * count_ + 2 * kBandRows + 3};
  float* row_values_ = workspace_.take(count_);
  float* row_masks_ = workspace_.take(count_);
  float* row_weights_ = workspace_.take(count_);
  float* column_values_ = workspace_.take(count_);
  float* column_masks_ = workspace_.take(count_);
  float* sums_ = workspace_.take(kBandRows);
  float* shared_ = workspace_.take(kBandRows);
  float* row_totals_ = workspace_.take(1);
  float* column_totals_ = workspace_.take(1);
  float* column_present_ = workspace_.take(1);
};

/// Cosine and pearson. Without gaps they are one product of unit vectors; with gaps, each pair's lengths
/// and means over the attributes that it shares are further products.
class CorrelationBlock {
 public:
  CorrelationBlock(Items rows, Items columns) : rows_(rows), columns_(columns) {
    for (std::size_t attribute = 0; attribute < count_ && all_known_; ++attribute) {
      all_known_ =
          pack_complete(rows, attribute, root_of(attribute), row_.values + attribute * kLineStride) &&
          pack_complete(columns, attribute, root_of(attribute), column_.values + attribute * kLineStride);
    }
    if (all_known_) return;
    pack(rows, row_);
    pack(columns, column_);
  }

  bool all_known() const { return all_known_; }

  const float* compute(Band band) {
    const auto multiply = [&](const float* rows, const float* columns, Sum sum) HWY_ATTR {
      sum_band<ProductTerm>(band, {rows}, {columns}, 0, count_, sums_ + sum * kBandRows * kLineStride);
    };
    multiply(row_.values, column_.values, Products);
    if (!all_known_) {
      multiply(row_.squares, column_.present, RowSquares);
      multiply(row_.present, column_.squares, ColumnSquares);
    }
    if (!all_known_ && centred_) {
      multiply(row_.values, column_.present, RowTotal);
      multiply(row_.present, column_.values, ColumnTotal);
      multiply(row_.present, column_.present, Weight);
    }
    for (std::size_t row = 0; row < band.rows; ++row) {
      for (std::size_t column = 0; column < band.columns; column += kLanes) {
        float* cells = sums_ + row * kLineStride + column;
        if (all_known_) {
          store(hn::Clamp(load(cells), splat(-1), splat(1)), cells);
        } else if (!finish_gapped(cells)) {
          compute_carefully(band.first_row + row, column, cells);
        }
      }
    }
    return sums_;
  }

 private:
  enum Sum : std::uint8_t { Products, RowSquares, ColumnSquares, RowTotal, ColumnTotal, Weight, SumCount };
  /// Each carries the root of the weight, so that any product of two carries the weight.
  struct Side {
    float* values;
    float* squares;
    float* present;
  };

  float root_of(std::size_t attribute) const {
    return std::sqrt(rows_.features->comparison().weights[attribute]);
  }

  void pack(Items items, Side side) const {
    for (std::size_t attribute = 0; attribute < count_; ++attribute) {
      const std::size_t offset = attribute * kLineStride;
      const float root = root_of(attribute);
      pack_values(items, attribute, root, side.values + offset);
      pack_presence(items, attribute, root, side.present + offset);
      for (std::size_t item = offset; item < offset + items.count; item += kLanes) {
        const Floats value = load(side.values + item);
        store(hn::Mul(hn::Mul(value, value), splat(1 / root)), side.squares + item);
      }
    }
  }

  /// False when centring cancelled too many digits for floats.
  HWY_INLINE bool finish_gapped(float* cells) const {
    const auto sum = [&](Sum which) HWY_ATTR { return load(cells + which * kBandRows * kLineStride); };
    Floats products = sum(Products);
    Floats row_squares = sum(RowSquares);
    Floats column_squares = sum(ColumnSquares);
    if (centred_) {
      const Floats inverse =
          hn::IfThenElseZero(hn::Gt(sum(Weight), splat(0)), hn::Div(splat(1), sum(Weight)));
      const Floats row_mean = hn::Mul(sum(RowTotal), inverse);
      products = hn::NegMulAdd(row_mean, sum(ColumnTotal), products);
      row_squares = hn::NegMulAdd(row_mean, sum(RowTotal), row_squares);
      column_squares = hn::NegMulAdd(hn::Mul(sum(ColumnTotal), inverse), sum(ColumnTotal), column_squares);
      const Floats least = splat(0.2F);
      const auto cancelled = hn::Or(hn::Lt(row_squares, hn::Mul(sum(RowSquares), least)),
                                    hn::Lt(column_squares, hn::Mul(sum(ColumnSquares), least)));
      if (!hn::AllFalse(kTag, cancelled)) return false;
    }
    const Floats lengths = hn::Mul(hn::Sqrt(row_squares), hn::Sqrt(column_squares));
    const Floats value = hn::Clamp(hn::Div(products, lengths), splat(-1), splat(1));
    store(hn::IfThenElse(hn::Gt(lengths, splat(0)), value, splat(kUnknown)), cells);
    return true;
  }

  void compute_carefully(std::size_t row, std::size_t first_column, float* cells) const {
    const std::vector<float>& weights = rows_.features->comparison().weights;
    for (std::size_t column = first_column; column < std::min(first_column + kLanes, columns_.count);
         ++column) {
      PairSums<double> sums(Metric::Pearson);
      for (std::size_t attribute = 0; attribute < count_; ++attribute) {
        sums.add(rows_.attribute(attribute)[row], columns_.attribute(attribute)[column], weights[attribute],
                 false);
      }
      cells[column - first_column] = static_cast<float>(sums.similarity());
    }
  }

  Items rows_;
  Items columns_;
  std::size_t count_ = rows_.features->attribute_count();
  bool centred_ = rows_.features->metric() == Metric::Pearson;
  bool all_known_ = count_ > 0;
  Workspace workspace_{6 * count_ + SumCount * kBandRows};
  Side row_{workspace_.take(count_), workspace_.take(count_), workspace_.take(count_)};
  Side column_{workspace_.take(count_), workspace_.take(count_), workspace_.take(count_)};
  float* sums_ = workspace_.take(SumCount * kBandRows);
};

class NeighborBlock {
 public:
  NeighborBlock(Items rows, Items columns) { jaccard_block(rows, columns, lines_); }
  static bool all_known() { return false; }
  const float* compute(Band band) const { return lines_ + band.first_row * kLineStride; }

 private:
  float* lines_ = Workspace(kBlockSize).take(kBlockSize);
};

}  // namespace tessera::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
