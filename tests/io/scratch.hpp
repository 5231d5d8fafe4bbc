#pragma once

#include <cstdlib>
#include <filesystem>
#include <string>

#include "io/files/output.hpp"
#include "io/part.hpp"
#include "tests/polyhedral/solids.hpp"

namespace tenon::testing {

/// A folder that lasts as long as a test.
class Scratch {
 public:
  Scratch() {
    std::string pattern = std::filesystem::temp_directory_path() / "tenon-test-XXXXXX";
    folder_ = ::mkdtemp(pattern.data());
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove_all(folder_); }

  std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }

  std::filesystem::path file(const std::string& name, std::string_view content) const {
    write_file(folder_ / name, content);
    return folder_ / name;
  }

 private:
  std::filesystem::path folder_;
};

inline Part part_of(const Csg& csg, PartLabel label = {}) {
  return {std::move(label), std::make_shared<const Polyhedron>(evaluate_polyhedral(csg))};
}

/// What a command prints.
inline std::string output_of(const std::string& command) {
  const std::unique_ptr<FILE, int (*)(FILE*)> pipe(::popen(command.c_str(), "r"), ::pclose);
  std::string text;
  for (int letter = 0; (letter = std::fgetc(pipe.get())) != EOF;) text += static_cast<char>(letter);
  return text;
}

}  // namespace tenon::testing
