// Drawing terms, derivations and censuses.
#include "draw/derivation_trees.h"
#include "draw/views.h"
#include "evaluate/evaluation_tree.h"
#include "evaluate/tracing.h"
#include "logic/typing_tree.h"
#include "session/guarded.h"

namespace ski {

Result<Picture> Session::draw(Term term, const DrawOptions& options) {
  return guarded(*workspace_, {term, options.view, options.strategy}, [&] {
    Terms& terms = workspace_->terms();
    return draw_view(terms, options.beta ? trace_start(terms, term, true) : term, options);
  });
}

Result<DerivationTree> Session::evaluation_tree(Term term, const TraceOptions& options,
                                                const TreeOptions& tree) {
  return guarded(*workspace_, {term, options.strategy, tree.notation}, [&] {
    TraceOptions written = options;
    written.notation = tree.notation;
    return with_text(workspace_->budget(), ski::evaluation_tree(workspace_->terms(), term, written),
                     tree);
  });
}

Result<DerivationTree> Session::typing_tree(const Statement& statement, TypeSystem system,
                                            const TreeOptions& tree) {
  return guarded(*workspace_, {statement.term, system, tree.notation}, [&] {
    if (tree.notation != Notation::Spaced && tree.notation != Notation::Latex)
      fail(ErrorKind::BadInput, message("bad_argument", "a typing is written as spaced or latex"));
    const bool is_ml = system == TypeSystem::Ml;
    DerivationTree derivation =
        is_ml ? workspace_->loader().typing_tree(statement, tree.notation)
              : logic::typing_tree(workspace_->terms(), statement.term, tree.notation);
    const Result<Done> typed = attempt([&] {
      return is_ml ? void(ml_type(statement).value()) : void(type(statement.term).value()), Done();
    });
    if (!typed && typed.error().kind != ErrorKind::No) throw Failure(typed.error());
    if (!typed) derivation.failure = typed.error();
    return with_text(workspace_->budget(), std::move(derivation), tree);
  });
}

Result<Picture> Session::draw_census(std::span<const CensusRow> rows) {
  return guarded(*workspace_, {}, [&] { return draw_distribution(rows); });
}

}  // namespace ski
