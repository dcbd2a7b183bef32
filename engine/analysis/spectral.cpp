// LOBPCG (Knyazev, 2001) with a multigrid preconditioner. Plain Lanczos stalls on long thin graphs, and
// factorising fills in on well connected ones; this takes both in linear memory.
#include "tessera/analysis/spectral.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

#include "tessera/analysis/parallel.hpp"
#include "tessera/analysis/weighted_graph.hpp"

namespace tessera {
namespace {

using Vector = std::vector<double>;
using Matrix3 = std::array<std::array<double, 3>, 3>;

constexpr double kTolerance = 1e-6;  // Of the residual, relative to the eigenvalue.
constexpr double kLinkVisits = 2e8;  // Bounds the iterations on a large graph.

double dot(const Vector& one, const Vector& other) {
  return std::transform_reduce(one.begin(), one.end(), other.begin(), 0.0);
}

void add_multiple(Vector& target, double factor, const Vector& source) {
  for (std::size_t index = 0; index < target.size(); ++index) target[index] += factor * source[index];
}

Vector laplacian_times(const WeightedGraph& graph, const Vector& values) {
  constexpr std::size_t kVerticesOfTask = 4096;
  Vector result(values.size());
  parallel_ranges(graph.size(), kVerticesOfTask, [&](std::size_t first, std::size_t end) {
    for (Vertex vertex = first; vertex < end; ++vertex) {
      double sum = 0;
      for (const auto& [target, weight] : graph.arcs_of(vertex))
        sum += weight * (values[vertex] - values[target]);
      result[vertex] = sum;
    }
  });
  return result;
}

/// Roughly solves L x = b for a connected graph, on ever coarser contractions of it.
class Multigrid {
 public:
  explicit Multigrid(WeightedGraph graph) {
    for (graphs_.push_back(std::move(graph)); graphs_.back().size() > 1;) {
      clumps_.push_back(clumps_of(graphs_.back()));
      graphs_.push_back(contracted(graphs_.back(), clumps_.back()));
    }
  }
  const WeightedGraph& finest() const { return graphs_.front(); }

  Vector solve(const Vector& wanted, std::size_t level = 0) const {
    constexpr double kOvercorrection = 1.8;  // Corrections that are constant on clumps fall short.
    const WeightedGraph& graph = graphs_[level];
    Vector values(graph.size());
    if (graph.size() == 1) return values;
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) relax(graph, vertex, wanted, values);
    const Vector reached = laplacian_times(graph, values);
    const std::vector<std::uint32_t>& clump = clumps_[level].part_of;
    Vector residual(clumps_[level].count);
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex)
      residual[clump[vertex]] += wanted[vertex] - reached[vertex];
    const Vector correction = solve(residual, level + 1);
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex)
      values[vertex] += kOvercorrection * correction[clump[vertex]];
    for (Vertex vertex = graph.size(); vertex-- > 0;) relax(graph, vertex, wanted, values);
    return values;
  }

 private:
  static void relax(const WeightedGraph& graph, Vertex vertex, const Vector& wanted, Vector& values) {
    double sum = wanted[vertex];
    std::size_t degree = 0;
    for (const auto& [target, weight] : graph.arcs_of(vertex)) {
      sum += weight * values[target];
      degree += weight;
    }
    values[vertex] = sum / static_cast<double>(degree);
  }

  /// A free vertex takes its free neighbours or, with none, joins a neighbour. So the size at least halves.
  static Partition clumps_of(const WeightedGraph& graph) {
    std::vector<std::uint32_t> clump(graph.size(), kNoIndex);
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      if (clump[vertex] != kNoIndex) continue;
      for (const auto& [target, weight] : graph.arcs_of(vertex)) {
        if (clump[target] == kNoIndex) clump[target] = clump[vertex] = vertex;
      }
      if (clump[vertex] == kNoIndex)
        clump[vertex] =
            clump[std::ranges::max(graph.arcs_of(vertex), {}, &WeightedGraph::Arc::weight).target];
    }
    return partition_by(std::move(clump));
  }

  std::vector<WeightedGraph> graphs_;
  std::vector<Partition> clumps_;
};

/// By Jacobi's rotations, which keep tiny eigenvalues accurate. Only `size` rows and columns are in use.
std::array<double, 3> lowest_eigenvector(Matrix3 matrix, std::size_t size) {
  Matrix3 vectors{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  for (std::size_t turn = 0; turn < 24; ++turn) {
    const std::size_t one = turn % size;
    const std::size_t other = (turn + 1) % size;
    if (one == other || matrix[one][other] == 0) continue;
    const double angle = std::atan(2 * matrix[one][other] / (matrix[one][one] - matrix[other][other])) / 2;
    const auto rotate = [cosine = std::cos(angle), sine = std::sin(angle)](double& first, double& second) {
      std::tie(first, second) = std::pair(cosine * first + sine * second, cosine * second - sine * first);
    };
    for (std::size_t index = 0; index < size; ++index) rotate(matrix[index][one], matrix[index][other]);
    for (std::size_t index = 0; index < size; ++index) rotate(matrix[one][index], matrix[other][index]);
    for (std::size_t index = 0; index < size; ++index) rotate(vectors[one][index], vectors[other][index]);
  }
  std::size_t lowest = 0;
  for (std::size_t index = 1; index < size; ++index) {
    if (matrix[index][index] < matrix[lowest][lowest]) lowest = index;
  }
  return vectors[lowest];
}

/// Adds what is new in `direction`, apart from a constant, to an orthonormal basis.
void extend(std::vector<Vector>& basis, Vector direction) {
  const double before = dot(direction, direction);
  for (int round = 0; round < 2; ++round) {
    const double mean =
        std::reduce(direction.begin(), direction.end()) / static_cast<double>(direction.size());
    for (double& value : direction) value -= mean;
    for (const Vector& earlier : basis) add_multiple(direction, -dot(direction, earlier), earlier);
  }
  const double after = dot(direction, direction);
  if (!(after > 1e-20 * before)) return;
  const double factor = 1 / std::sqrt(after);
  for (double& value : direction) value *= factor;
  basis.push_back(std::move(direction));
}

Vector fiedler_vector(WeightedGraph component, Progress& progress) {
  const Multigrid multigrid(std::move(component));
  const WeightedGraph& graph = multigrid.finest();
  const std::vector<std::uint32_t> shuffled = fixed_sample(identity_order(graph.size()), graph.size());
  Vector estimate(graph.size());
  std::ranges::transform(shuffled, estimate.begin(), [](std::uint32_t rank) { return std::sqrt(rank); });
  Vector last_step(graph.size());
  const auto iterations = static_cast<int>(
      std::clamp(kLinkVisits / static_cast<double>(graph.arcs.size() + 4 * graph.size()), 40.0, 500.0));
  for (int iteration = 0; iteration < iterations; ++iteration) {
    progress.report(static_cast<double>(iteration) / iterations);
    std::vector<Vector> basis;
    extend(basis, estimate);
    Vector residual = laplacian_times(graph, basis[0]);
    Matrix3 projected{};
    projected[0][0] = dot(residual, basis[0]);
    add_multiple(residual, -projected[0][0], basis[0]);
    if (std::sqrt(dot(residual, residual)) <= kTolerance * projected[0][0]) break;
    extend(basis, multigrid.solve(residual));
    extend(basis, last_step);
    for (std::size_t row = 1; row < basis.size(); ++row) {
      const Vector image = laplacian_times(graph, basis[row]);
      for (std::size_t column = 0; column <= row; ++column)
        projected[row][column] = projected[column][row] = dot(image, basis[column]);
    }
    const std::array<double, 3> mix = lowest_eigenvector(projected, basis.size());
    std::ranges::fill(last_step, 0);
    for (std::size_t index = 1; index < basis.size(); ++index)
      add_multiple(last_step, mix[index], basis[index]);
    estimate = last_step;
    add_multiple(estimate, mix[0], basis[0]);
  }
  return estimate;
}

}  // namespace

std::vector<Vertex> spectral_order(const SimpleGraph& graph, Progress& progress) {
  std::vector<Vertex> order;
  std::vector<Vertex> place(graph.size());  // Within its component.
  for (const std::vector<Vertex>& members : components(graph).members()) {
    std::vector<Vertex> sorted = identity_order(members.size());
    if (members.size() > 2) {
      for (const Vertex index : sorted) place[members[index]] = index;
      SimpleGraph component;
      for (const Vertex vertex : members) {
        for (const Vertex neighbor : graph.neighbors(vertex)) component.targets.push_back(place[neighbor]);
        component.starts.push_back(component.targets.size());
      }
      const Vector values = fiedler_vector(with_unit_weights(component), progress);
      const double sign = values.front() <= values.back() ? 1 : -1;  // Follows the file, where it can.
      std::ranges::stable_sort(sorted, {}, [&](Vertex index) { return sign * values[index]; });
    }
    for (const Vertex index : sorted) order.push_back(members[index]);
  }
  return order;
}

}  // namespace tessera
