#include "tessera/graph/names.hpp"

#include <fmt/format.h>

#include "tessera/graph/errors.hpp"

namespace tessera {

std::size_t index_of_name(std::span<const std::string_view> names, std::string_view name,
                          std::string_view what) {
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (names[index] == name) return index;
  }
  throw InputError(fmt::format("there is no {} '{}'; choose from {}", what, name, fmt::join(names, ", ")));
}

}  // namespace tessera
