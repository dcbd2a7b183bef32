#pragma once

#include <array>
#include <span>
#include <string_view>

namespace tessera {

/// The place of `name` in `names`. Throws an InputError that lists the choices for `what`.
std::size_t index_of_name(std::span<const std::string_view> names, std::string_view name,
                          std::string_view what);

/// The names that users know an enumeration's values by, in the order of those values.
template <typename Enum, std::size_t Count>
struct EnumNames {
  std::string_view what;
  std::array<std::string_view, Count> names;

  constexpr std::string_view operator[](Enum value) const { return names[static_cast<std::size_t>(value)]; }
  Enum parse(std::string_view name) const { return static_cast<Enum>(index_of_name(names, name, what)); }
};

}  // namespace tessera
