#include <algorithm>

#include "commands/program_file.h"
#include "commands/searching.h"
#include "commands/subjects.h"
#include "core/binders.h"
#include "core/failure.h"
#include "core/rules.h"
#include "core/text.h"
#include "search/finder.h"
#include "syntax/equation_text.h"

namespace ski {
namespace {

using search::Equation;
using search::Finder;

constexpr std::size_t kUndecidedShown = 5;

/// λvariable. term
Term bind_variable(Terms& terms, Term variable, Term term) {
  // Without λs of its own, the term needs the same index for the variable everywhere.
  const Term body = rewrite(
      terms, compile(terms, term),
      [&](Term node) {
        if (node == variable) return terms.bound(0);
        return terms.is_apply(node) && terms.has_variable(node) ? kNoTerm : node;
      },
      [](Term, Term rebuilt) { return rebuilt; });
  return terms.lambda(terms.name(variable), body);
}

bool mentions(const Terms& terms, Term term, Term variable) {
  const Buffer<Term> nodes = nodes_of(terms, term, Definitions::Open);
  return std::find(nodes.begin(), nodes.end(), variable) != nodes.end();
}

class Finding {
 public:
  Finding(Workspace& workspace, const Request& request, Reporter& reporter)
      : workspace_(workspace),
        terms_(workspace.terms()),
        request_(request),
        reporter_(reporter),
        basis_(search_basis(workspace, request)) {
    // With K before S, the first identity is the familiar S K K.
    std::reverse(basis_.begin(), basis_.end());
  }

  Verdict run() {
    const std::uint64_t steps = take_steps_per_term(workspace_.budget());
    read();
    std::vector<Equation> functions;
    const auto as_function = [&](Term side) {
      side = compile_for_reduction(terms_, expand_definitions(terms_, side), Eta::Keep);
      return compile(terms_, bind_variable(terms_, unknown_, side), {Algorithm::Turner});
    };
    functions.reserve(equations_.size());
    for (const auto [left, right] : equations_) {
      functions.push_back({as_function(left), as_function(right)});
    }
    Finder finder(terms_, basis_, steps, std::move(functions), request_.all);
    if (serves(finder, workspace_, request_)) return Verdict::Yes;
    const Result<Verdict> verdict = attempt([&] { return search(finder); });
    if (verdict) return *verdict;
    if (verdict.error().kind == ErrorKind::BadInput) throw Failure(verdict.error());
    give_up();
    throw Failure(verdict.error());
  }

 private:
  void read() {
    std::vector<Source> sources;
    Symbol name = kNoName;
    for (const InputText& input : request_.inputs) {
      sources.push_back(workspace_.open(input));
      if (name == kNoName) name = unknown_of(terms_, sources.back(), request_.names);
    }
    // Without an equation the unknown needs no name that a text could have.
    unknown_ = terms_.variable(name != kNoName ? name : terms_.symbol("?"));
    const auto read_all = [&](ReadOptions options) {
      std::vector<Document> documents;
      documents.reserve(sources.size());
      for (const Source& source : sources) {
        documents.push_back(read_equations(terms_, source, workspace_.environment(),
                                           terms_.name(unknown_), options));
      }
      return documents;
    };
    // Which word is the unknown is a guess too.
    has_other_reading_ = name != kNoName && terms_.spelling(name) != "F";
    for (const Document& document : read_in_agreement(read_options({}, request_.names), read_all)) {
      for (const Diagnostic& note : document.notes) reporter_.note(note);
      has_other_reading_ |= document.has_other_reading;
      for (std::size_t i = 0; i < document.statements.size(); i += 2) {
        equations_.push_back({document.statements[i].term, document.statements[i + 1].term});
      }
    }
    if (equations_.empty()) fail_empty(request_.inputs.front());
  }

  Verdict search(Finder& finder) {
    search::Coordinator coordinator(finder, workspace_.budget(), request_.facilities);
    const std::uint32_t most =
        request_.leaves ? request_.leaves->second : search::Space::kMostLeaves;
    for (std::uint32_t leaves = 1; leaves <= most; exhausted_ = leaves++) {
      const search::Tally& tally = coordinator.run(leaves);
      if (!tally.lists[Finder::kSolutions].empty()) {
        report(finder, leaves, tally);
        return Verdict::Yes;
      }
      undecided_count_ += tally.counts[Finder::kUndecidedCount];
      for (const std::uint64_t rank : tally.lists[Finder::kUndecided]) {
        if (undecided_.size() < kUndecidedShown)
          undecided_.push_back(workspace_.show(finder.term({leaves, rank}), Notation::Compact));
      }
    }
    give_up();
    return undecided_count_ == 0 ? Verdict::No : Verdict::Unknown;
  }

  void report(const Finder& finder, std::uint32_t leaves, const search::Tally& tally) {
    for (const std::uint64_t rank : tally.lists[Finder::kSolutions]) {
      show(finder.term({leaves, rank}), true);
      if (!request_.all) break;
    }
    const std::string size = count_of(leaves, "leaf", "leaves");
    reporter_.note({undecided_count_ == 0
                        ? size + ", proven minimal"
                        : concat(size, ", minimal but for ", undecided("smaller "))});
    const std::uint64_t others = tally.counts[Finder::kUndecidedCount];
    if (request_.all && others != 0)
      reporter_.note({count_of(others, "candidate") + " of this size ran out of budget"});
  }

  void give_up() {
    workspace_.budget().restart();
    reporter_.note(
        {concat("no term of up to ", count_of(exhausted_, "leaf", "leaves"), " is a solution",
                undecided_count_ == 0 ? "" : ", but for " + undecided(""))});
    if (has_other_reading_) note_question();
    const Term bound = upper_bound();
    if (bound == kNoTerm) return;
    show(bound, false);
    reporter_.note({concat(count_of(terms_.leaves(bound), "leaf", "leaves"),
                           " by bracket abstraction, which is only an upper bound")});
  }

  void note_question() {
    std::string question;
    for (const auto [left, right] : equations_) {
      question += concat(question.empty() ? "" : "; ", as_read(workspace_, left), " = ",
                         as_read(workspace_, right));
    }
    reporter_.note({concat("the question was read as ", question, ", to be solved for ",
                           terms_.label(unknown_))});
  }

  [[nodiscard]] std::string undecided(std::string_view adjective) const {
    std::string text = count_of(undecided_count_, concat(adjective, "candidate")) +
                       " that ran out of budget (--max-steps):";
    for (const std::string& term : undecided_) text += concat(' ', term, ',');
    text.pop_back();
    return undecided_count_ > undecided_.size() ? text + ", …" : text;
  }

  void show(Term term, bool is_from_search) {
    if (writes_program_file(request_) && !request_.all) {
      reporter_.result(program_file(workspace_, request_, Document::of(term), reporter_));
      return;
    }
    reporter_.result({workspace_.show(term, notation_for(request_)),
                      {{"leaves", terms_.leaves(term)},
                       {"minimal", is_from_search && undecided_count_ == 0},
                       {"upper_bound", !is_from_search},
                       {"exhausted_leaves", exhausted_},
                       {"undecided", undecided_count_},
                       {"undecided_examples", Value::List(undecided_.begin(), undecided_.end())}},
                      "result"});
  }

  /// For one equation `F x y … = term`, over a basis that can express any λ. Otherwise kNoTerm.
  Term upper_bound() {
    if (equations_.size() != 1) return kNoTerm;
    Buffer<Term> parameters(terms_.budget());
    Term solution = expand_definitions(terms_, equations_[0].right);
    if (unwind(terms_, equations_[0].left, parameters) != unknown_) return kNoTerm;
    for (const Term parameter : parameters) {
      const bool is_distinct =
          std::count(parameters.begin(), parameters.end(), parameter) == 1 && parameter != unknown_;
      if (terms_.kind(parameter) != Kind::Variable || !is_distinct) return kNoTerm;
      solution = bind_variable(terms_, parameter, solution);
    }
    if (mentions(terms_, solution, unknown_))
      solution = fixed_point(terms_, bind_variable(terms_, unknown_, solution));
    if (terms_.has_variable(solution)) return kNoTerm;
    const auto has = [&](auto... wanted) {
      return (std::count(basis_.begin(), basis_.end(), wanted) && ...);
    };
    if (!has(kS, kK) && !has(kB, kC, kK, kW)) return kNoTerm;
    const Basis with_s = has(kI) ? Basis::Ski : Basis::Sk;
    return compile(terms_, solution, {Algorithm::Best, has(kS) ? with_s : Basis::Bckw});
  }

  Workspace& workspace_;
  Terms& terms_;
  const Request& request_;
  Reporter& reporter_;
  std::vector<Term> basis_;
  Term unknown_ = kNoTerm;
  std::vector<Equation> equations_;
  bool has_other_reading_ = false;
  std::uint32_t exhausted_ = 0;
  std::uint64_t undecided_count_ = 0;
  std::vector<std::string> undecided_;
};

}  // namespace

Verdict find_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  return Finding(workspace, request, reporter).run();
}

}  // namespace ski
