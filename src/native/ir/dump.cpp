#include <deque>
#include <unordered_set>

#include "native/native.h"
#include "native/passes/layout.h"
#include "ski/messages.h"

namespace ski::native {

std::string dump(Terms& terms, Term term) {
  Layout layout(terms);
  const std::uint32_t main = layout.global_for(term);
  std::string routines;
  std::deque<Slot> wanted = {layout.globals()[main].slot};
  std::unordered_set<Slot> seen;
  for (; !wanted.empty(); wanted.pop_front()) {
    if (wanted.front() < kFirstCompiledSlot) continue;
    const Routine routine = layout.routine(wanted.front());
    seen.insert(routine.slot);
    routines += concat('\n', describe(routine));
    terms.budget().check_output(routines.size());
    for (const Slot next : layout.successors(routine)) {
      if (seen.insert(next).second) wanted.push_back(next);
    }
  }
  std::string text = concat("main = g", main, '\n');
  for (std::size_t i = 0; i < layout.globals().size(); ++i) {
    text += concat('g', i, " = #", layout.globals()[i].slot, '\n');
  }
  return text + routines;
}

}  // namespace ski::native
