#include "tessera/io/formats/xml.hpp"

#include "tessera/graph/value_text.hpp"
#include "tessera/io/formats/readers.hpp"

namespace tessera {

XmlFile::XmlFile(std::string_view text, const Reading& reading) : text_(text), reading_(reading) {
  const pugi::xml_parse_result parsed = document_.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
  if (!parsed) {
    reading.fail(line_at(text, parsed.offset),
                 "the XML is damaged or cut short: " + lowercase(parsed.description()));
  }
  if (text.substr(0, root().offset_debug()).find("<!ENTITY") != std::string_view::npos) {
    reading.warn("the entities that it declares are not expanded.");
  }
}

std::string_view XmlFile::required(pugi::xml_node element, const char* name) const {
  const std::string_view value = attribute_of(element, name);
  if (value.empty()) {
    reading_.fail(line_at(text_, element.offset_debug()),
                  fmt::format("this {} has no {}", local_name(element), name));
  }
  return value;
}

std::string_view local_name(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child) == name; });
}

std::string text_of(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node child : element.children()) text += child.value();
  return text;
}

void read_xml(const std::string& text, const Reading& reading) {
  const XmlFile file(text, reading);
  const std::string_view root = local_name(file.root());
  if (root == "graphml") return read_graphml(file, reading);
  if (root == "gexf") return read_gexf(file, reading);
  reading.fail(fmt::format("it is XML that starts with {}, not GraphML or GEXF", quoted_excerpt(root)));
}

}  // namespace tessera
