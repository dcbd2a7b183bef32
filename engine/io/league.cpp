#include "tessera/io/league.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "tessera/io/random.hpp"

namespace tessera {
namespace {

struct Club {
  std::string_view name;
  std::uint32_t players;
  double latitude;
  double longitude;
  std::array<double, 3> traits;  // Attack, defence and experience, in standard deviations.
};

constexpr std::array<Club, 6> kClubs{{{"Capital", 23, 52.5, 13.4, {1.5, 0.9, 1.2}},
                                      {"East", 18, 51.1, 17.0, {-1.2, 1.3, 0.8}},
                                      {"Harbour", 21, 51.9, 4.5, {1.2, -1.1, -0.9}},
                                      {"North", 20, 55.7, 12.5, {-0.9, -0.9, -1.3}},
                                      {"South", 19, 46.1, 11.1, {0.9, 1.1, -0.7}},
                                      {"West", 19, 48.9, 2.4, {-1.1, -1.0, 1.1}}}};

constexpr std::array<std::string_view, 3> kPositions{"defender", "midfielder", "forward"};

struct Statistic {
  std::string_view name;
  double mean;
  double spread;
  double steps_per_unit;
  std::array<double, 3> loadings;  // On the traits.
};

constexpr std::array<Statistic, 11> kStatistics{{{"goals", 8, 3.5, 1, {1, -0.1, 0.1}},
                                                 {"assists", 6, 2.2, 1, {0.8, 0, 0.3}},
                                                 {"shots", 46, 16, 1, {1, -0.2, 0}},
                                                 {"tackles", 55, 17, 1, {-0.2, 1, 0}},
                                                 {"interceptions", 34, 11, 1, {0, 0.9, 0.3}},
                                                 {"pass_accuracy", 80, 4.5, 10, {0.3, 0.4, 0.7}},
                                                 {"minutes", 1900, 420, 1, {0.2, 0.4, 0.7}},
                                                 {"top_speed_kmh", 32, 1.3, 10, {0.5, 0, -0.8}},
                                                 {"age", 27, 3.2, 1, {0, 0, 1}},
                                                 {"value_millions", 19, 6.5, 10, {0.8, 0.6, -0.2}},
                                                 {"debut_year", 2016, 3.2, 1, {0, 0, -1}}}};

class League {
 public:
  Graph build() {
    add_column("name", ColumnType::Text).set_role(ColumnRole::Label);
    add_column("club", ColumnType::Category);
    add_column("position", ColumnType::Category);
    for (const Statistic& statistic : kStatistics) add_column(statistic.name, ColumnType::Number);
    add_column("latitude", ColumnType::Number);
    add_column("longitude", ColumnType::Number);
    for (const Club& club : kClubs) {
      for (std::uint32_t shirt = 1; shirt <= club.players; ++shirt) add_player(club, shirt);
    }
    add_edges();
    return Graph(std::move(data_));
  }

 private:
  struct Player {
    const Club* club;
    std::uint32_t shirt;
  };

  Column& add_column(std::string_view name, ColumnType type) {
    return data_.node_columns.emplace_back(std::string(name), type);
  }
  double noise(double deviation) { return deviation * static_cast<double>(random_.bell()) / 1000; }
  static double rounded(double number, double steps_per_unit) {
    return std::round(number * steps_per_unit) / steps_per_unit;
  }

  void add_player(const Club& club, std::uint32_t shirt) {
    const NodeIndex node = data_.ids.intern(fmt::format("{}{}", club.name[0], shirt));
    players_.push_back({&club, shirt});
    const std::uint32_t position = (shirt - 1) * 3 / club.players;
    const double forwardness = 0.55 * (position - 1.0);
    const std::array traits{club.traits[0] + forwardness + noise(0.3),
                            club.traits[1] - forwardness + noise(0.3), club.traits[2] + noise(0.45)};
    std::vector<Value> values{fmt::format("{} {}", club.name, shirt), std::string(club.name),
                              std::string(kPositions[position])};
    for (const Statistic& statistic : kStatistics) {
      double score = noise(0.25);
      for (std::size_t trait = 0; trait < traits.size(); ++trait)
        score += statistic.loadings[trait] * traits[trait];
      const double number =
          rounded(std::max(0.0, statistic.mean + statistic.spread * score), statistic.steps_per_unit);
      values.emplace_back(statistic.steps_per_unit > 1 && random_.chance(0.05) ? kMissing : number);
    }
    values.emplace_back(rounded(club.latitude + noise(0.6), 100));
    values.emplace_back(rounded(club.longitude + noise(0.9), 100));
    for (std::size_t column = 0; column < values.size(); ++column) {
      data_.node_columns[column].resize(node + 1);
      data_.node_columns[column].set(node, values[column]);
    }
  }

  /// Matches played together: many with neighbours on the pitch, and a few at former clubs.
  void add_edges() {
    std::vector<double> weights;
    for (NodeIndex one = 0; one < players_.size(); ++one) {
      for (NodeIndex other = one + 1; other < players_.size(); ++other) {
        const auto clubs_apart = players_[other].club - players_[one].club;
        const double closeness = 1 - (other - one) / 24.0;
        const double transfers = (clubs_apart == 2 ? 0.04 : 0.008) * (players_[one].shirt % 7 == 0 ? 4 : 1);
        if (!random_.chance(clubs_apart == 0 ? 0.8 * closeness * closeness : transfers)) continue;
        data_.edges.push_back({one, other});
        weights.push_back(clubs_apart == 0 ? std::round(closeness * (10 + random_.below(28)))
                                           : 1 + random_.below(12));
      }
    }
    data_.edge_columns.emplace_back("weight", ColumnType::Number, std::move(weights));
  }

  Random random_{7};
  std::vector<Player> players_;
  GraphData data_;
};

}  // namespace

Graph generate_league() { return League().build(); }

}  // namespace tessera
