#pragma once

#include "tessera/graph/graph.hpp"

namespace tessera {

/// 120 invented football players of six clubs, the same every time, with values for every kind of chart.
Graph generate_league();

}  // namespace tessera
