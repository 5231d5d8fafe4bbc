#pragma once

#include "kernel/polyhedral/reduction/sheets.hpp"

namespace tenon::polyhedral {

/// A face that is known only by rounded corners has a normal too uncertain for the table of planes, the more so the
/// smaller it is. This moves each such sheet into a surer one of another leaf, if all of its points lie in that one.
void adopt_loose_sheets(Sheets& sheets);

}  // namespace tenon::polyhedral
