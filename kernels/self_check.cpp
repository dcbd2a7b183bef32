#include "tessera/kernels/self_check.hpp"

#include <array>
#include <cmath>

#include "tessera/kernels/cpu/cpu_backend.hpp"

namespace tessera::kernels {
namespace {

Features sample_features(Metric metric) {
  Features features({metric, {1, 0.5F, 0.25F, 1, 0.75F}, 5}, 71);
  std::array<double, 5> values{};
  for (std::size_t item = 1; item < features.size(); ++item) {
    for (std::size_t index = 0; index < values.size(); ++index) {
      values[index] =
          (item + index) % 11 == 0 ? kUnknown : static_cast<double>(item * (index + 3) * 37 % 101) / 100;
    }
    features.set_values(item, values);
  }
  return features;
}

}  // namespace

bool agrees_with_cpu(Backend& backend) {
  const std::unique_ptr<Backend> cpu = make_cpu_backend();
  for (const Metric metric : {Metric::Gower, Metric::Pearson}) {
    const Features features = sample_features(metric);
    const BinRequest request{all_of(features), all_of(features), 0, 6};
    std::vector<float> expected(request.row_bins() * request.column_bins());
    std::vector<float> actual(expected.size());
    cpu->aggregate(request, {expected.data(), nullptr, request.column_bins()});
    backend.aggregate(request, {actual.data(), nullptr, request.column_bins()});
    const auto close = [](float one, float other) {
      return std::isnan(one) ? std::isnan(other) : std::abs(one - other) < 1e-5F;
    };
    if (!std::ranges::equal(expected, actual, close)) return false;
  }
  return true;
}

}  // namespace tessera::kernels
