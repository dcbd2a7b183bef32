#pragma once

#include <nlohmann/json_fwd.hpp>

#include "tessera/app/window/application.hpp"

namespace tessera {

// The answers to `print scatter`, `print substrates` and `print issues`; see docs/attribute-editing.md.
nlohmann::ordered_json report_scatter(Application& application, Arguments);
nlohmann::ordered_json report_substrates(Application& application, Arguments);
nlohmann::ordered_json report_issues(Application& application, Arguments);

}  // namespace tessera
