#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What the names in a header say about their columns.

namespace tessera {

/// The two columns that hold the ends of edges.
struct Ends {
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<bool> directed;  // What their names imply.
  bool certain = false;          // No node table would have such a pair, as it might start and end.
};

/// Every pair of names that could be ends, the likeliest first.
std::vector<Ends> end_candidates(const std::vector<std::string>& names);
std::optional<Ends> ends_by_name(const std::vector<std::string>& names);

/// 3 for "id", 2 for "name" or "person_id", 1 for "code", and 0 for a name that suggests no key.
int key_promise(std::string_view name);
/// Such as "weight": whole numbers that may match ids by chance.
bool is_measure_name(std::string_view name);
/// Such as "user" or "item": whole numbers there are ids.
bool is_kind_of_node(std::string_view name);
bool is_usual_column_name(std::string_view name);

}  // namespace tessera
