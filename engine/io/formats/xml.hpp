#pragma once

#include <pugixml.hpp>

#include "tessera/io/reading.hpp"

namespace tessera {

/// A parsed XML file whose elements can name their line. Entities of a DTD are never expanded.
class XmlFile {
 public:
  /// `text` must outlive this.
  XmlFile(std::string_view text, const Reading& reading);

  pugi::xml_node root() const { return document_.document_element(); }
  /// An attribute that must be there and not be empty.
  std::string_view required(pugi::xml_node element, const char* name) const;

 private:
  std::string_view text_;
  const Reading& reading_;
  pugi::xml_document document_;
};

/// Without its namespace prefix.
std::string_view local_name(pugi::xml_node element);
/// The first child of this local name; a null node if there is none.
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
/// All the text and CDATA directly in `element`.
std::string text_of(pugi::xml_node element);
inline std::string_view attribute_of(pugi::xml_node element, const char* name) {
  return element.attribute(name).value();
}

/// Calls `visit` with each child of this local name.
template <typename Visit>
void for_each_child(pugi::xml_node parent, std::string_view name, Visit visit) {
  for (const pugi::xml_node child : parent.children()) {
    if (local_name(child) == name) visit(child);
  }
}

void read_graphml(const XmlFile& file, const Reading& reading);
void read_gexf(const XmlFile& file, const Reading& reading);

}  // namespace tessera
