#include <simdjson.h>

#include "tessera/graph/value_text.hpp"
#include "tessera/io/cell_text.hpp"
#include "tessera/io/formats/readers.hpp"
#include "tessera/io/graph_builder.hpp"

namespace tessera {
namespace {

namespace json = simdjson::ondemand;

/// Reads node-link JSON (D3, NetworkX, Graphology, JSON Graph) and Cytoscape's. The on-demand parser hands
/// over numbers as written, so long ids stay exact and Python's NaN and Infinity can be taken.
class JsonReader {
 public:
  JsonReader(std::string_view text, const Reading& reading)
      : text_(text), reading_(reading), builder_(reading) {}

  void read() {
    check_nesting();
    if (const auto error = parser_.iterate(text_).get(document_)) {
      reading_.fail(line_at(text_, text_.size()),
                    fmt::format("the JSON is damaged or cut short: {}", simdjson::error_message(error)));
    }
    try {
      for (const ObjectKind pass : {ObjectKind::Node, ObjectKind::Edge}) {
        pass_ = pass;
        document_.rewind();
        read_container(document_.get_value(), 0);
      }
    } catch (const simdjson::simdjson_error& error) {
      fail(fmt::format("the JSON is damaged, or is not a graph: {}", error.what()));
    }
    if (!found_list_) reading_.fail("it is JSON, but has no list of nodes, edges, links or elements");
    builder_.set_directed(directed_.value_or(false));
    builder_.finish();
  }

 private:
  struct Field {
    std::string name;
    std::string_view text;
    std::optional<ColumnType> type;
  };

  [[noreturn]] void fail(std::string_view cause) {
    const char* place = text_.data() + text_.size();
    if (const char* current = nullptr; document_.current_location().get(current) == simdjson::SUCCESS)
      place = current;
    reading_.fail(line_at(text_, place - text_.data()), cause);
  }

  /// The on-demand parser counts on balanced brackets, and has no limit of its own.
  void check_nesting() const {
    const std::string_view text = text_;
    std::string closers;
    for (std::size_t at = 0; at < text.size(); ++at) {
      const char byte = text[at];
      if (byte == '"') {
        for (++at; at < text.size() && text[at] != '"';) at += text[at] == '\\' ? 2 : 1;
      } else if (byte == '{' || byte == '[') {
        closers.push_back(byte == '{' ? '}' : ']');
        reading_.check(kNestingLimit, closers.size());
      } else if (byte == '}' || byte == ']') {
        if (!closers.ends_with(byte)) reading_.fail(line_at(text, at), "this bracket closes nothing");
        closers.pop_back();
        if (closers.empty() && !trimmed(text.substr(at + 1)).empty())
          reading_.fail(line_at(text, at),
                        "more follows the end of the JSON; JSON Lines must be made one list");
      }
    }
    if (!closers.empty()) reading_.fail(line_at(text, text.size()), "the JSON is cut short");
  }

  void read_container(json::value value, int depth) {
    if (value.raw_json_token().starts_with('[')) return read_list(value, std::nullopt);
    for (auto member : value.get_object()) {
      const std::string_view key = member.unescaped_key();
      json::value content = member.value();
      const std::string_view token = trimmed(content.raw_json_token());
      const bool is_nested = token == "{" || token == "[";
      if (key == "directed") directed_ = token == "true";
      if (key == "multigraph") has_edge_keys_ = token == "true";
      if (key == "adjacency" && is_nested)
        fail("this is NetworkX's adjacency data; write node_link_data instead");
      if (key == "hyperedges") builder_.warn_once("its hyperedges are not kept.");
      if (key == "options" && token == "{") read_options(content);
      if (key == "nodes" && is_nested) read_list(content, ObjectKind::Node);
      if ((key == "edges" || key == "links") && token == "[") read_list(content, ObjectKind::Edge);
      // NetworkX keeps a graph's own attributes under "graph", where JSON Graph keeps everything.
      const bool wraps = key == "elements" ||
                         (key == "graph" && token == "{" && !directed_ && !found_list_) ||
                         (key == "graph" && wrapped_);
      if (wraps && is_nested && depth == 0) {
        read_container(content, depth + 1);
        wrapped_ = wrapped_ || (key == "graph" && found_list_);
      }
    }
  }

  void read_options(json::value options) {
    fields_.clear();
    collect(options, "");
    if (const auto type = take({"type"})) directed_ = type->text != "undirected";
  }

  /// Without a `kind`, each element shows its own.
  void read_list(json::value list, std::optional<ObjectKind> kind) {
    found_list_ = true;
    if (kind && kind != pass_) return;
    if (list.raw_json_token().starts_with('{')) {
      for (auto member : list.get_object()) {
        fields_ = {{"id", member.unescaped_key(), ColumnType::Text}};
        collect(member.value(), "");
        add_node();
      }
      return;
    }
    for (json::value element : list.get_array()) {
      const bool is_pair = !kind && element.raw_json_token().starts_with('[');
      if (is_pair && pass_ == ObjectKind::Node) continue;
      read_element(element);
      const bool is_edge = kind ? kind == ObjectKind::Edge : has("source") && has("target");
      if (!kind && has("source") != has("target"))
        builder_.warn_once("elements with only one of source and target are taken as nodes.");
      if (is_edge == (pass_ == ObjectKind::Edge)) is_edge ? add_edge() : add_node();
    }
  }

  void read_element(json::value element) {
    fields_.clear();
    inner_.clear();
    wrapper_ = {};
    const char first = element.raw_json_token()[0];
    if (first == '{') {
      collect(element, "");
    } else if (first == '[' && pass_ == ObjectKind::Edge) {  // [source, target, weight]
      for (json::value item : element.get_array()) {
        add_field(fields_.empty() ? "source" : fields_.size() == 1 ? "target" : "weight", item, fields_);
      }
    } else {
      add_field("id", element, fields_);
    }
    if (wrapper_ != "data" || has("id") || has("source")) return;
    // Cytoscape: outside "data" there is only the state of its view.
    std::erase_if(fields_, [](const Field& field) { return !field.name.starts_with("position."); });
    fields_.insert(fields_.begin(), inner_.begin(), inner_.end());
    inner_.clear();
    if (has("parent"))
      builder_.warn_once("its nesting is flattened; 'parent' names the node that each one lay in.");
    if (!directed_) directed_ = true;
  }

  void collect(json::value object, const std::string& prefix) { collect(object, prefix, fields_); }

  /// Nested objects give names such as position.x. Those that only wrap attributes go to inner_.
  void collect(json::value object, const std::string& prefix, std::vector<Field>& into) {
    if (prefix.size() > 1000) fail("a key is too long");
    for (auto member : object.get_object()) {
      const std::string_view key = member.unescaped_key();
      json::value value = member.value();
      if (!value.raw_json_token().starts_with('{')) {
        add_field(prefix + std::string(key), value, into);
      } else if (&into == &fields_ && prefix.empty() && is_one_of(key, {"data", "attributes", "metadata"})) {
        wrapper_ = key;
        collect(value, "", inner_);
      } else {
        collect(value, fmt::format("{}{}.", prefix, key), into);
      }
    }
  }

  void add_field(std::string name, json::value value, std::vector<Field>& into) {
    const std::string_view token = trimmed(value.raw_json_token());
    if (token.starts_with('"'))
      return into.push_back({std::move(name), value.get_string(), ColumnType::Text});
    if (token == "[" || token == "{") {
      const std::string_view written = trimmed(simdjson::to_json_string(value).value());
      if (written != "[]") into.push_back({std::move(name), written, ColumnType::Text});
    } else if (token == "true" || token == "false") {
      into.push_back({std::move(name), token, ColumnType::Boolean});
    } else if (plain_number(token)) {
      // Left to inference, a number too long for a double is kept as a code.
      into.push_back(
          {std::move(name), token,
           token.size() > 16 && is_numeric_code(token) ? std::nullopt : std::optional(ColumnType::Number)});
    } else if (token != "null" && token != "NaN") {
      fail(fmt::format("{} is not a JSON value", quoted_excerpt(token)));
    }
  }

  bool has(std::string_view name) const { return std::ranges::count(fields_, name, &Field::name) > 0; }

  std::optional<Field> take(std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
      const auto found = std::ranges::find(fields_, name, &Field::name);
      if (found == fields_.end()) continue;
      Field field = std::move(*found);
      fields_.erase(found);
      return field;
    }
    return std::nullopt;
  }

  void store(ObjectKind kind, std::uint32_t object) {
    for (const auto* list : {&fields_, &inner_}) {
      for (const Field& field : *list) builder_.set(kind, object, field.name, field.text, field.type);
    }
    inner_.clear();
  }

  void add_node() {
    if (has("key") && wrapper_ == "attributes" && !directed_) directed_ = true;  // Graphology's default.
    std::optional<Field> id = take({"id", "key"});
    ids_are_numbers_ = ids_are_numbers_ || (id && plain_number(id->text));
    const auto name = std::ranges::find(fields_, "name", &Field::name);
    if (!id && name != fields_.end() && !name->text.empty() && !builder_.find_node(name->text))
      id = take({"name"});
    listed_.push_back(id ? builder_.declare_node(id->text)
                         : builder_.declare_node(std::to_string(listed_.size())));
    store(ObjectKind::Node, listed_.back());
  }

  /// Older D3 files give an end as a place in the list of nodes.
  NodeIndex take_end(std::initializer_list<std::string_view> names) {
    const std::optional<Field> end = take(names);
    if (!end) fail(fmt::format("the edge that ends here has no {}", *names.begin()));
    const double place =
        end->type == ColumnType::Number && !ids_are_numbers_ ? plain_number(end->text).value_or(-1) : -1;
    return place >= 0 && place < static_cast<double>(listed_.size())
               ? listed_[static_cast<std::size_t>(place)]
               : builder_.node(end->text);
  }

  std::optional<bool> take_flag(std::string_view name) {
    const auto found = std::ranges::find(fields_, name, &Field::name);
    if (found == fields_.end() || found->type != ColumnType::Boolean) return std::nullopt;
    return take({name})->text == "true";
  }

  void add_edge() {
    const NodeIndex source = take_end({"source", "from", "source.id"});
    const NodeIndex target = take_end({"target", "to", "target.id"});
    if (has_edge_keys_) take({"key"});
    const bool directed = take_flag("directed").value_or(directed_.value_or(false));
    store(ObjectKind::Edge, builder_.add_edge(source, target, !take_flag("undirected").value_or(!directed)));
  }

  simdjson::padded_string text_;
  const Reading& reading_;
  GraphBuilder builder_;
  json::parser parser_;
  json::document document_;
  ObjectKind pass_ = ObjectKind::Node;  // Nodes are read first, wherever they stand.
  std::optional<bool> directed_;
  bool found_list_ = false;
  bool wrapped_ = false;
  bool has_edge_keys_ = false;  // With which NetworkX numbers parallel edges.
  bool ids_are_numbers_ = false;
  std::vector<NodeIndex> listed_;
  std::vector<Field> fields_;  // Of the element in hand.
  std::vector<Field> inner_;
  std::string_view wrapper_;
};

}  // namespace

void read_json(const std::string& text, const Reading& reading) { JsonReader(text, reading).read(); }

}  // namespace tessera
