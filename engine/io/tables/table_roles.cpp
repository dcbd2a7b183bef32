#include "tessera/io/tables/table_roles.hpp"

#include <numeric>

#include "tessera/graph/value_text.hpp"
#include "tessera/io/cell_text.hpp"

namespace tessera {
namespace {

constexpr std::size_t kRoleSampleRows = 1000;
constexpr std::size_t kMostCandidates = 12;

StringPool pool_of(std::span<const std::string_view> cells) {
  StringPool pool;
  for (const std::string_view cell : cells) {
    if (!cell.empty()) pool.intern(cell);
  }
  return pool;
}

StringPool values_of(const Table& table, std::size_t column) {
  return pool_of(table.sample(column, SIZE_MAX));
}

double share_in(const StringPool& pool, const Table& table, std::size_t column) {
  const std::vector<std::string_view> cells = table.sample(column, kRoleSampleRows);
  const auto found = std::ranges::count_if(cells, [&](auto cell) { return pool.find(cell).has_value(); });
  return static_cast<double>(found) / static_cast<double>(std::max<std::size_t>(cells.size(), 1));
}

bool is_nearly_unique(const Table& table, std::size_t column) {
  const std::vector<std::string_view> cells = table.sample(column, kRoleSampleRows);
  return pool_of(cells).size() * 10 >= cells.size() * 9;
}

/// Not fractions, dates or a measure by name.
bool could_hold_ids(const Table& table, std::size_t column) {
  const auto is_measure = [](std::string_view cell) {
    const auto number = written_number(cell, ',') ? written_number(cell, ',') : written_number(cell, '.');
    return cell.empty() || (number && *number != std::floor(*number)) || written_date(cell, true);
  };
  const std::vector<std::string_view> cells = table.sample(column, 50);
  return !is_measure_name(table.names[column]) &&
         static_cast<std::size_t>(std::ranges::count_if(cells, is_measure)) * 2 <= cells.size();
}

std::size_t require_column(const Table& table, const std::string& name, const Reading& reading) {
  if (const auto column = find_named_column(table, name)) return *column;
  std::string names;
  for (std::size_t column = 0; column < std::min(table.width(), kMostCandidates); ++column) {
    names += (column == 0 ? "" : ", ") + quoted_excerpt(table.names[column]);
  }
  reading.about(table.grid->name)
      .fail(fmt::format("there is no column {}; it has {}{}", quoted_excerpt(name), names,
                        table.width() > kMostCandidates ? " and more" : ""));
}

/// The likeliest first; never empty.
std::vector<std::size_t> key_candidates(const Table& table, const Reading& reading) {
  if (!reading.request.id_column.empty()) return {require_column(table, reading.request.id_column, reading)};
  std::vector<std::size_t> columns;
  std::vector<int> promise;
  for (std::size_t column = 0; column < table.width(); ++column) {
    promise.push_back(key_promise(table.names[column]));
    const bool worth_trying = promise.back() > 0 || columns.size() < kMostCandidates;
    if (promise.back() == 3 ||
        (worth_trying && could_hold_ids(table, column) && is_nearly_unique(table, column))) {
      columns.push_back(column);
    }
  }
  std::ranges::stable_sort(columns, std::greater(), [&](std::size_t column) { return promise[column]; });
  columns.resize(std::clamp<std::size_t>(columns.size(), 1, kMostCandidates));
  return columns;
}

/// Puts the columns that the user named in the place of those that were found.
Ends overruled(Ends ends, const Table& table, const Reading& reading) {
  const LoadRequest& request = reading.request;
  if (table.width() < 2)
    reading.about(table.grid->name).fail("an edge table needs two columns, but it has one");
  const Ends found = ends;
  if (!request.source_column.empty()) ends.source = require_column(table, request.source_column, reading);
  if (!request.target_column.empty()) ends.target = require_column(table, request.target_column, reading);
  if (ends.source == ends.target && request.target_column.empty()) ends.target = found.source;
  if (ends.source == ends.target && request.source_column.empty()) ends.source = found.target;
  if (ends.source == ends.target)
    reading.about(table.grid->name).fail("the source and the target are one column");
  if (ends.source != found.source || ends.target != found.target) {
    const auto named = ends_by_name({table.names[ends.source], table.names[ends.target]});
    ends.directed = named ? named->directed : std::nullopt;
  }
  return ends;
}

bool user_named_ends(const Reading& reading) {
  return !reading.request.source_column.empty() || !reading.request.target_column.empty();
}

bool has_certain_ends(const Table& table, const Reading& reading) {
  if (user_named_ends(reading)) {
    return find_named_column(table, reading.request.source_column) ||
           find_named_column(table, reading.request.target_column);
  }
  const auto ends = ends_by_name(table.names);
  return ends && ends->certain;
}

/// The two columns that share the most values, if any share many.
std::optional<Ends> ends_by_overlap(const Table& table) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < std::min(table.width(), kMostCandidates); ++column) {
    if (could_hold_ids(table, column)) columns.push_back(column);
  }
  std::optional<Ends> best;
  double best_share = 0.2;
  for (const std::size_t source : columns) {
    const StringPool values = values_of(table, source);
    if (values.size() <= 2 && table.size() > 4) continue;  // Flags.
    for (const std::size_t target : columns) {
      // Small whole numbers overlap by chance, so only the leading columns count for those.
      if (target <= source || (target > 2 && plain_number(table.cell(0, target)))) continue;
      const double share = share_in(values, table, target);
      if (share <= best_share * (best ? 1.5 : 1)) continue;
      best = Ends{source, target};
      best_share = share;
    }
  }
  return best;
}

Ends leading_ends(const Table& table) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < table.width() && columns.size() < 2; ++column) {
    if (could_hold_ids(table, column) && key_promise(table.names[column]) < 3) columns.push_back(column);
  }
  return columns.size() == 2 ? Ends{columns[0], columns[1]} : Ends{};
}

/// Empty for a table that looks like a node table.
std::optional<Ends> ends_of_lone_table(const Table& table, const Reading& reading) {
  const auto named = ends_by_name(table.names);
  if (named && named->certain) return named;
  if (table.width() < 2) return std::nullopt;
  if (!table.has_header && could_hold_ids(table, 1)) return named.value_or(Ends{});
  const std::size_t key = key_candidates(table, reading).front();
  const bool has_key = is_nearly_unique(table, key) && key == 0;
  if (named && (named->source == 0 || !has_key) && could_hold_ids(table, named->source)) return named;
  const int promise = key_promise(table.names[key]);
  if (promise == 3 || (promise == 2 && is_nearly_unique(table, key) && key_promise(table.names[1]) != 2)) {
    return std::nullopt;
  }
  if (const auto overlapping = ends_by_overlap(table)) return overlapping;
  if (has_key || (table.width() > 3 && is_nearly_unique(table, key))) return std::nullopt;
  return leading_ends(table);
}

struct Join {
  TableRoles roles;
  double score = -1;  // The share of ends that are keys.
};

Join join_on(const Table& nodes, std::size_t key, const Table& edges, const Reading& reading) {
  const StringPool ids = values_of(nodes, key);
  const auto join_with = [&](const Ends& ends) {
    return Join{{&nodes, &edges, key, ends},
                (share_in(ids, edges, ends.source) + share_in(ids, edges, ends.target)) / 2};
  };
  if (has_certain_ends(edges, reading) || edges.width() < 2) {
    return join_with(overruled(ends_by_name(edges.names).value_or(Ends{}), edges, reading));
  }
  for (const Ends& ends : end_candidates(edges.names)) {
    if (const Join join = join_with(ends); join.score > 0.6) return join;
  }
  std::vector<double> merit;
  for (std::size_t column = 0; column < edges.width(); ++column) {
    const bool unlikely = is_measure_name(edges.names[column]) || key_promise(edges.names[column]) == 3;
    // Rounded, so that the leftmost of columns that all match well wins.
    merit.push_back(std::round(4 * share_in(ids, edges, column)) * (unlikely ? 0.3 : 1));
  }
  std::vector<std::size_t> columns(edges.width());
  std::iota(columns.begin(), columns.end(), 0);
  std::ranges::stable_sort(columns, std::greater(), [&](std::size_t column) { return merit[column]; });
  return join_with({std::min(columns[0], columns[1]), std::max(columns[0], columns[1])});
}

Join best_join(const Table& nodes, const Table& edges, const Reading& reading) {
  Join best;
  for (const std::size_t key : key_candidates(nodes, reading)) {
    if (const Join join = join_on(nodes, key, edges, reading); join.score > best.score + 0.1) best = join;
    if (best.score > 0.9) break;
  }
  return best;
}

}  // namespace

TableRoles roles_of_one(const Table& table, std::optional<TableKind> kind, const Reading& reading) {
  if (!kind && user_named_ends(reading)) kind = TableKind::Edges;
  if (!kind && !reading.request.id_column.empty()) kind = TableKind::Nodes;
  const auto ends = kind == TableKind::Nodes ? std::nullopt : ends_of_lone_table(table, reading);
  if (!ends && kind != TableKind::Edges)
    return {.nodes = &table, .key = key_candidates(table, reading).front()};
  return {.edges = &table, .ends = overruled(ends ? *ends : leading_ends(table), table, reading)};
}

TableRoles roles_of_two(const Table& first, const Table& second, bool in_order, const Reading& reading) {
  const auto can_be = [&](const Table& nodes, const Table& edges) {
    const std::string& key = reading.request.id_column;
    return edges.width() > 1 && (has_certain_ends(edges, reading) || !has_certain_ends(nodes, reading)) &&
           (key.empty() || find_named_column(nodes, key) || !find_named_column(edges, key));
  };
  Join best;
  if (in_order || can_be(first, second)) best = best_join(first, second, reading);
  if (!in_order && can_be(second, first)) {
    if (const Join join = best_join(second, first, reading); join.score > best.score) best = join;
  }
  const Reading both = reading.about(fmt::format("{} and {}", first.grid->name, second.grid->name));
  const bool both_edges = has_certain_ends(first, reading) && has_certain_ends(second, reading) &&
                          best.score >= 0 && key_promise(best.roles.nodes->names[best.roles.key]) == 0;
  if (!in_order && both_edges && !user_named_ends(reading)) {
    both.fail("both look like edge tables; name the node table with --nodes and the other with --edges");
  }
  const bool trusted = best.score >= 0 && (in_order || has_certain_ends(*best.roles.edges, reading));
  if (!trusted && best.score <= 0.5) {
    both.fail("no two columns of one hold the ids of the other; name them with --id, --source and --target");
  }
  best.roles.ends = overruled(best.roles.ends, *best.roles.edges, reading);
  return best.roles;
}

std::size_t key_matching(const Table& table, const StringPool& ids, const Reading& reading) {
  return std::ranges::max(key_candidates(table, reading), std::less(),
                          [&](std::size_t column) { return std::round(10 * share_in(ids, table, column)); });
}

}  // namespace tessera
