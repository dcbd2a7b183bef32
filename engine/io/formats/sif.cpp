#include "tessera/graph/value_text.hpp"
#include "tessera/io/formats/readers.hpp"
#include "tessera/io/graph_builder.hpp"

namespace tessera {

void read_sif(const std::string& text, const Reading& reading) {
  GraphBuilder builder(reading);
  // One tab anywhere makes spaces part of names.
  const char separator = text.find('\t') != std::string::npos ? '\t' : ' ';
  std::vector<std::string_view> words;
  std::string_view rest = text;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    words.clear();
    for (std::string_view line = trimmed(take_line(rest)); !line.empty();) {
      const std::size_t end = std::min(line.find(separator), line.size());
      words.push_back(trimmed(line.substr(0, end)));
      line = trimmed(line.substr(end));
    }
    if (words.empty()) continue;
    if (words.size() == 2)
      reading.fail(number, "a line needs one node, or a node, an interaction and its targets");
    const NodeIndex source = builder.node(words[0]);
    for (std::size_t target = 2; target < words.size(); ++target) {
      const EdgeIndex edge = builder.add_edge(source, builder.node(words[target]), true);
      builder.set(ObjectKind::Edge, edge, "interaction", words[1], ColumnType::Category);
    }
  }
  builder.finish();
}

}  // namespace tessera
