// Printing a trace, for `trace` and for the statement 'term.
#pragma once

#include "commands/context.h"

namespace ski::commands {

/// A runaway trace ends after an amount that can still be scrolled through.
inline constexpr Limits kTraceLimits{.max_steps = 1000, .max_output = 1 << 20};

struct TraceStyle {
  TraceOptions options;
  /// Adds step numbers and rules.
  bool explains = false;
  /// Otherwise the first term is printed only if it is the last too.
  bool shows_first = true;
};

/// `rule`, and then the binders that the step has renamed.
std::string with_renamings(std::string rule, const Step& step);

/// For one who chooses each redex: a plain λ-term is stepped by β, where `trace` would compile it.
TraceOptions options_for_choosing(Session& session, Term term, TraceOptions options);

/// The redexes to choose from, or else the place where the trace goes on without one.
/// Call by need leaves no choice.
std::vector<Redex> choices_in(Session& session, Term term, const TraceOptions& options,
                              std::size_t max_count);

void report_trace(Context& context, Term term, const TraceStyle& style);
void report_stack_trace(Context& context, Term term, const TraceStyle& style);

}  // namespace ski::commands
