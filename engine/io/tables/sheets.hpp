#pragma once

#include "tessera/io/tables/grid.hpp"

namespace tessera {

/// Keeps the node sheet and the edge sheet, in that order and returning true, if their names or
/// headers tell them. Otherwise keeps the first `room` sheets.
bool choose_sheets(std::vector<Grid>& sheets, std::size_t room, const Reading& reading);

}  // namespace tessera
