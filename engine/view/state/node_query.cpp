#include "tessera/view/state/node_query.hpp"

#include <algorithm>

#include "tessera/graph/value_text.hpp"

namespace tessera {

NodeQuery::NodeQuery(const Graph& graph, std::string_view text)
    : graph_(graph), text_(lowercase(trimmed(text))) {
  constexpr std::string_view kSigns = "<>=!";
  const std::size_t sign = text.find_first_of(kSigns);
  if (sign == std::string_view::npos) return;
  const std::string name = lowercase(trimmed(text.substr(0, sign)));
  for (const Column& column : graph.node_columns()) {
    if (column_ == nullptr && lowercase(column.name()) == name) column_ = &column;
  }
  if (column_ == nullptr) return;

  const std::size_t operand = std::min(text.find_first_not_of(kSigns, sign), text.size());
  const std::string_view signs = text.substr(sign, operand - sign);
  const auto has = [&](char character) { return signs.find(character) != std::string_view::npos; };
  if_less_ = has('<') || has('!');
  if_greater_ = has('>') || has('!');
  if_equal_ = has('=') && !has('!');
  const std::string_view value = trimmed(text.substr(operand));
  text_ = lowercase(value);
  number_ =
      (column_->type() == ColumnType::Date ? parse_iso_date(value) : parse_number(value)).value_or(kMissing);
  if (text_ == "true" || text_ == "false") number_ = text_ == "true" ? 1 : 0;
}

bool NodeQuery::matches(NodeIndex node) const {
  if (column_ == nullptr) {
    const auto holds = [&](std::string_view name) {
      return lowercase(name).find(text_) != std::string::npos;
    };
    return text_.empty() || holds(graph_.label(node)) || holds(graph_.id(node));
  }
  if (column_->is_missing(node)) return false;
  if (column_->is_numeric()) {
    const double number = column_->number(node);
    return (if_less_ && number < number_) || (if_equal_ && number == number_) ||
           (if_greater_ && number > number_);
  }
  const std::string label = lowercase(column_->label(node));
  if (label == text_) return if_equal_;
  return natural_less(label, text_) ? if_less_ : if_greater_;
}

std::vector<NodeIndex> search_nodes(const Graph& graph, std::string_view text, std::size_t limit) {
  const NodeQuery query(graph, text);
  const std::string wanted = lowercase(trimmed(text));
  std::vector<std::pair<int, NodeIndex>> ranked;
  for (const NodeIndex node : graph.nodes()) {
    if (!query.matches(node)) continue;
    const std::string label = lowercase(graph.label(node));
    const int rank = graph.id(node) == text ? 0 : label == wanted ? 1 : label.starts_with(wanted) ? 2 : 3;
    ranked.emplace_back(rank, node);
  }
  std::vector<NodeIndex> found(std::min(limit, ranked.size()));
  std::partial_sort(ranked.begin(), ranked.begin() + found.size(), ranked.end());
  for (std::size_t index = 0; index < found.size(); ++index) found[index] = ranked[index].second;
  return found;
}

}  // namespace tessera
