#include "tessera/io/tables/sheets.hpp"

#include "tessera/io/attributes.hpp"
#include "tessera/io/tables/adjacency_matrix.hpp"
#include "tessera/io/tables/column_names.hpp"
#include "tessera/io/tables/table.hpp"

namespace tessera {

bool choose_sheets(std::vector<Grid>& sheets, std::size_t room, const Reading& reading) {
  const auto named = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::find_if(sheets, [&](const Grid& sheet) {
      const std::vector<std::string> name =
          words_of(std::string_view(sheet.name).substr(reading.file.size()));
      return std::ranges::any_of(name, [&](const std::string& word) { return is_one_of(word, words); });
    });
  };
  const auto nodes = named({"node", "nodes", "vertex", "vertices", "elements"});
  auto edges = named({"edge", "edges", "edgelist", "link", "links", "connections", "ties", "relations"});
  if (edges == sheets.end()) {
    edges = std::ranges::find_if(
        sheets, [](const Grid& sheet) { return names_ends(sheet.row(first_row_below_title(sheet))); });
  }
  if (edges == sheets.end()) {
    edges = std::ranges::find_if(
        sheets, [&](const Grid& sheet) { return find_adjacency_matrix(sheet, false, reading).has_value(); });
  }
  const bool told = room == 2 && nodes != sheets.end() && edges != sheets.end() && nodes != edges;
  std::vector<std::size_t> kept{0};
  if (told) {
    kept = {static_cast<std::size_t>(nodes - sheets.begin()),
            static_cast<std::size_t>(edges - sheets.begin())};
  } else if (room == 2 && edges != sheets.end()) {
    kept = {static_cast<std::size_t>(edges - sheets.begin())};
    const auto has_key = [&](const Grid& sheet) {
      const Row header = sheet.row(first_row_below_title(sheet));
      return &sheet != &*edges && !names_ends(header) && key_promise(header[0]) > 1;
    };
    if (const auto keyed = std::ranges::find_if(sheets, has_key); keyed != sheets.end())
      kept.push_back(keyed - sheets.begin());
  }
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    if (std::ranges::count(kept, index) > 0) continue;
    reading.about(sheets[index].name).warn("it is not read; name the sheets to read Nodes and Edges.");
  }
  std::vector<Grid> chosen;
  chosen.reserve(kept.size());
  for (const std::size_t index : kept) chosen.push_back(std::move(sheets[index]));
  sheets = std::move(chosen);
  return told;
}

}  // namespace tessera
