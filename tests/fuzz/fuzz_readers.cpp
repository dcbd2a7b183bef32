// One libFuzzer target for each reader; TESSERA_FUZZ_TARGET picks it. Run them with scripts/fuzz.

#include <cstdlib>

#include "tessera/graph/document.hpp"
#include "tessera/graph/errors.hpp"
#include "tessera/io/load_bytes.hpp"
#include "tessera/io/project/journal_records.hpp"
#include "tessera/io/project/parts.hpp"

namespace tessera {
namespace {

/// Reads every value, so that the sanitizers see any index that is out of range.
void visit_values(const Graph& graph) {
  for (const ObjectKind kind : {ObjectKind::Node, ObjectKind::Edge}) {
    for (const std::uint32_t object : graph.objects(kind)) {
      graph.name_of(kind, object);
      for (const Column& column : graph.columns(kind)) column.value(object);
    }
  }
}

/// The checksum would stop nearly every input, so this starts behind it: "kind=data", split by 0xFE.
void fuzz_project(std::string_view bytes) {
  std::vector<Part> parts;
  while (!bytes.empty()) {
    const std::string_view part = bytes.substr(0, bytes.find('\xFE'));
    const std::size_t equals = part.find('=');
    parts.push_back({std::string(part.substr(0, equals)), std::string(part.substr(equals + 1))});
    bytes.remove_prefix(std::min(part.size() + 1, bytes.size()));
  }
  Project project = project_from_parts(parts);
  Document document(std::move(project.graph), std::move(project.history));
  while (document.redo()) visit_values(document.graph());
  while (document.undo()) visit_values(document.graph());
}

/// A form feed starts a second file.
void fuzz_files(std::string_view bytes, const std::string& extension) {
  const std::size_t split = bytes.find('\f');
  std::vector<InputFile> files{{"one." + extension, std::string(bytes.substr(0, split))}};
  if (split != std::string_view::npos)
    files.push_back({"two." + extension, std::string(bytes.substr(split + 1))});
  Progress progress;
  visit_values(load_bytes(std::move(files), {}, progress).graph);
}

}  // namespace
}  // namespace tessera

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const char* chosen = std::getenv("TESSERA_FUZZ_TARGET");
  const std::string target = chosen != nullptr ? chosen : "csv";
  try {
    if (target == "tessera") {
      tessera::parse_records({data, size});
      tessera::fuzz_project({data, size});
    } else {
      tessera::fuzz_files({data, size}, target);
    }
  } catch (const tessera::InputError&) {
    // Refusing is right; anything else is a finding.
  }
  return 0;
}
