#include <deque>
#include <unordered_set>

#include "native/compiler.h"
#include "native/ir/names.h"
#include "native/native.h"
#include "native/passes/pipeline.h"
#include "ski/messages.h"

namespace ski::native {
namespace {

/// Calls `take` with each routine that the global leads to.
template <class Take>
void for_each_routine(Compiler& compiler, const ClosureTable& table, std::uint32_t main,
                      bool with_partials, Take take) {
  std::deque<Slot> wanted = {table.globals()[main].slot};
  std::unordered_set<Slot> seen(wanted.begin(), wanted.end());
  std::size_t globals_seen = 0;
  const auto want = [&](Slot slot) {
    if (seen.insert(slot).second) wanted.push_back(slot);
  };
  for (; !wanted.empty(); wanted.pop_front()) {
    const Slot slot = wanted.front();
    if (!compiler.is_programs(slot)) continue;
    for (std::uint32_t count = 0; count == 0 || (with_partials && count < table.arity(slot));
         ++count) {
      const Routine routine = compiler.routine(slot + count);
      take(routine);
      for (const Slot next : compiler.successors(routine)) want(next);
    }
    for (; with_partials && globals_seen < table.globals().size(); ++globals_seen)
      want(table.globals()[globals_seen].slot);
  }
}

std::string first_object(const ClosureTable& table, std::size_t global) {
  const auto [slot, payload] = table.globals()[global];
  return concat('#', slot_name(slot), slot == kNumber ? concat(" { ", payload, " }") : "");
}

std::string named_routines(Terms& terms, Term term) {
  ClosureTable table(terms.budget());
  Compiler compiler(terms, table, Eta::Reduce, UINT64_MAX);
  const std::uint32_t main = compiler.global_for(term);
  NodeNames names(compiler.expressions(), terms);
  names.call_main(compiler.node_of_global(main));
  std::string routines;
  for_each_routine(compiler, table, main, true, [&](const Routine& routine) {
    routines += '\n' + print(table, routine, [&](Operand operand, const Call* call) {
                  const bool is_fresh = operand.kind == Operand::Kind::Fresh;
                  const Node node = is_fresh
                                        ? compiler.node_of(call->allocations[operand.index].slot)
                                        : compiler.node_of(routine, operand);
                  return node != kNoNode ? names.of(node) : "";
                });
    terms.budget().check_output(routines.size());
  });
  std::string text;
  for (std::uint32_t i = 0; i < table.globals().size(); ++i) {
    const Node node = compiler.node_of_global(i);
    if (table.globals()[i].slot != kAtom)
      text += concat(node != kNoNode ? names.of(node) : concat('g', i), " = ",
                     first_object(table, i), '\n');
  }
  return text + routines;
}

}  // namespace

std::string dump_after(Terms& terms, Term term, Pass pass) {
  if (pass == Pass::Layout) return named_routines(terms, term);
  Expressions expressions(terms.budget());
  Recogniser recogniser(terms, Eta::Reduce);
  Recovery recovery(terms, expressions, recogniser);
  return print(expressions, terms,
               simplified_expression(recovery, expressions, term, UINT64_MAX, pass));
}

std::string dump(Terms& terms, Term term) {
  ClosureTable table(terms.budget());
  Compiler compiler(terms, table, Eta::Reduce);
  const std::uint32_t main = compiler.global_for(term);
  std::string routines;
  for_each_routine(compiler, table, main, false, [&](const Routine& routine) {
    routines += '\n' + print(table, routine);
    terms.budget().check_output(routines.size());
  });
  std::string text = concat("main = g", main, '\n');
  for (std::size_t i = 0; i < table.globals().size(); ++i)
    text += concat('g', i, " = ", first_object(table, i), '\n');
  return text + routines;
}

}  // namespace ski::native
