#pragma once

#include <string>
#include <string_view>

namespace tenon {

/// Tells a table's decimal mark from its grouping mark, by the numbers in it that can be read in only one way.
class TableNumbers {
 public:
  explicit TableNumbers(char separator) : usual_mark_(separator == ';' ? ',' : '.') {}

  /// To be called for every cell that may be a number, before `plain`.
  void observe(std::string_view cell);

  /// A number with a decimal point and no grouping; any other cell as it is. Throws a `FileError` for a number
  /// such as "1,250" if the table does not show which way to read it.
  std::string plain(std::string_view cell) const;

 private:
  char usual_mark_;
  std::string marks_seen_;
};

}  // namespace tenon
