#include "tessera/app/cli/verbs.hpp"

namespace tessera {

std::vector<Verb> all_verbs() {
  std::vector<Verb> verbs;
  // Files

  // Analysis

  // Drawing
  return verbs;
}

}  // namespace tessera
