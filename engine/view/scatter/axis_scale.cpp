#include "tessera/view/scatter/axis_scale.hpp"

#include <fmt/core.h>

#include "tessera/graph/value_text.hpp"
#include "tessera/view/charts/plotting.hpp"

namespace tessera {

AxisScale::AxisScale(Knot low, Knot high, AxisLens lens) : knots_{low, high, high, high} {
  constexpr double kMostOfASide = 0.8;  // The context keeps the rest.
  const double magnified = (high.value - low.value) / (high.place - low.place) / std::pow(10, lens.power);
  const auto edge_towards = [&](const Knot& end, double sign) {
    const double room =
        std::min((end.place - lens.place) * sign, (end.value - lens.value) / magnified * sign);
    const double reach = std::min<double>(AxisLens::kReach, kMostOfASide * room) * sign;
    return Knot{lens.value + reach * magnified, lens.place + reach};
  };
  const Knot lower = edge_towards(low, -direction());
  const Knot upper = edge_towards(high, direction());
  if (lens.power > 0 && lower.value < lens.value && lens.value < upper.value)
    knots_ = {low, lower, upper, high};
}

float AxisScale::place_of(double value) const {
  constexpr double kFar = 1e6;
  if (std::isinf(value)) return static_cast<float>(value > 0 ? high().place : low().place);
  const std::size_t part = !magnified() || value < knots_[1].value ? 0 : value <= knots_[2].value ? 1 : 2;
  const Knot& from = knots_[part];
  const Knot& to = knots_[part + 1];
  const double place = from.place + (value - from.value) / (to.value - from.value) * (to.place - from.place);
  return static_cast<float>(std::clamp(place, -kFar, kFar));
}

std::size_t AxisScale::part_at(float place) const {
  if (!magnified() || (place - knots_[1].place) * direction() < 0) return 0;
  return (place - knots_[2].place) * direction() <= 0 ? 1 : 2;
}

double AxisScale::value_at(float place) const {
  const Knot& from = knots_[part_at(place)];
  return from.value + (place - from.place) * direction() * resolution_at(place);
}

double AxisScale::resolution_at(float place) const {
  const std::size_t part = part_at(place);
  return (knots_[part + 1].value - knots_[part].value) /
         std::abs(knots_[part + 1].place - knots_[part].place);
}

double without_noise(double value) {
  return value == std::floor(value) ? value + 0.0
                                    : parse_number(fmt::format("{:.13g}", value)).value_or(value);
}

double snapped(double value, double resolution, ColumnType type, bool whole) {
  if (type == ColumnType::Boolean) return value >= 0.5 ? 1 : 0;
  double step = round_step(std::max(resolution, whole ? 1 : 1e-300));
  if (type == ColumnType::Date)
    step = resolution > 1800 ? 86400 : resolution > 60 ? 3600 : resolution > 1 ? 60 : 1;
  return without_noise(std::round(value / step) * step);
}

}  // namespace tessera
