#include "tessera/analysis/attribute_scale.hpp"

#include <algorithm>

namespace tessera {

AttributeScale::AttributeScale(std::span<const double> values, Scaling scaling) : scaling_(scaling) {
  double min = std::numeric_limits<double>::infinity();
  double max = -min;
  for (const double value : values) {
    if (!std::isfinite(value)) continue;
    min = std::min(min, value);
    max = std::max(max, value);
  }
  if (min >= max) {
    scaling_ = Scaling::Range;
    half_low_ = min == max ? min / 2 : 0;
    return;
  }
  positive_ = scaling == Scaling::Log && min > 0;
  if (scaling == Scaling::Rank) rank(values);
  half_low_ = transformed(min) / 2;
  const double half_span = transformed(max) / 2 - half_low_;
  if (half_span > 0) half_span_ = half_span;
}

void AttributeScale::rank(std::span<const double> values) {
  std::vector<double> sorted;
  std::ranges::copy_if(values, std::back_inserter(sorted), [](double value) { return std::isfinite(value); });
  std::ranges::sort(sorted);
  for (std::size_t first = 0, end = 0; first < sorted.size(); first = end) {
    while (end < sorted.size() && sorted[end] == sorted[first]) ++end;
    distinct_.push_back(sorted[first]);
    ranks_.push_back(static_cast<double>(first + end - 1) / 2);
  }
}

double AttributeScale::transformed(double value) const {
  if (scaling_ == Scaling::Range) return value;
  if (scaling_ == Scaling::Log) {
    return positive_ ? std::log(std::max(value, 0.0)) : std::copysign(std::log1p(std::abs(value)), value);
  }
  // A new value lies on the line between its neighbours' ranks or, outside, between the extremes'.
  std::size_t above = std::ranges::lower_bound(distinct_, value) - distinct_.begin();
  if (above < distinct_.size() && distinct_[above] == value) return ranks_[above];
  const bool outside = above == 0 || above == distinct_.size();
  const std::size_t below = outside ? 0 : above - 1;
  if (outside) above = distinct_.size() - 1;
  const double share = (value / 2 - distinct_[below] / 2) / (distinct_[above] / 2 - distinct_[below] / 2);
  return ranks_[below] + share * (ranks_[above] - ranks_[below]);
}

}  // namespace tessera
