#include "tessera/app/session/preferences.hpp"

#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

#include "tessera/io/atomic_file.hpp"

namespace tessera {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

fs::path preferences_path() {
  const char* const config = std::getenv("XDG_CONFIG_HOME");
  const char* const home = std::getenv("HOME");
  const fs::path root = config != nullptr && *config == '/'
                            ? fs::path(config)
                            : fs::path(home != nullptr ? home : "/nonexistent") / ".config";
  return root / "tessera" / "preferences.json";
}

}  // namespace

Preferences Preferences::load() {
  try {
    const Json stored = Json::parse(std::ifstream(preferences_path()));
    Preferences read;
    read.theme = kThemes.parse(stored.value("theme", "light"));
    read.detail_bias = std::clamp(stored.value("detail_bias", read.detail_bias), 0.5F, 2.F);
    read.window_width = std::clamp(stored.value("window_width", read.window_width), 640, 8192);
    read.window_height = std::clamp(stored.value("window_height", read.window_height), 420, 8192);
    read.tour_dismissed = stored.value("tour_dismissed", false);
    read.recent = stored.value("recent", read.recent);
    std::erase_if(read.recent, [](const auto& files) { return files.empty() || files.size() > 2; });
    return read;
  } catch (const std::exception&) {
    return {};
  }
}

void Preferences::store() const {
  const Json stored{{"theme", kThemes[theme]},          {"detail_bias", detail_bias},
                    {"window_width", window_width},     {"window_height", window_height},
                    {"tour_dismissed", tour_dismissed}, {"recent", recent}};
  try {
    fs::create_directories(preferences_path().parent_path());
    write_file(preferences_path(), stored.dump(2, ' ', false, Json::error_handler_t::replace));
  } catch (const std::runtime_error&) {
    return;
  }
}

void remember_recent(std::vector<std::string> files) {
  constexpr std::size_t kMostRecent = 6;
  if (files.empty()) return;
  std::error_code ignored;
  for (std::string& file : files) file = fs::absolute(file, ignored).lexically_normal();
  Preferences preferences = Preferences::load();
  std::erase(preferences.recent, files);
  preferences.recent.insert(preferences.recent.begin(), std::move(files));
  preferences.recent.resize(std::min(preferences.recent.size(), kMostRecent));
  preferences.store();
}

}  // namespace tessera
