#include "syntax/claims/tptp_equations.h"

#include <algorithm>
#include <map>
#include <set>

#include "core/walk.h"
#include "ski/failure.h"
#include "syntax/claims/tptp_scanner.h"
#include "syntax/lexing/quotes.h"

namespace ski {
namespace {

constexpr std::size_t kDeepestInclude = 16;
constexpr std::size_t kMostIncludedFiles = 1000;

/// What the files of one problem add to.
struct Gathered {
  Terms& terms;
  const TptpFiles& files;
  StatedProblem problem = {};
  bool has_goal = false;
  /// By name and arity, since TPTP keeps those apart. A variable's arity is -1.
  std::map<std::pair<std::string, int>, Term> symbols = {};
  std::set<std::string> spellings = {};
  std::map<Term, std::size_t> binary_uses = {};
  /// For each include that is being read: the names that it asks for, or none for all.
  std::vector<std::map<std::string, bool>> selections = {};
  std::size_t included = 0;

  Term symbol(std::string name, int arity) {
    const auto [entry, is_new] = symbols.try_emplace({name, arity});
    if (!is_new) return entry->second;
    while (!spellings.insert(name).second) name += '\'';
    entry->second = terms.variable(name);
    if (arity > 0) problem.functions[entry->second] = static_cast<std::uint32_t>(arity);
    return entry->second;
  }
};

// NOLINTBEGIN(misc-no-recursion): `nesting_` and kDeepestInclude bound it.
class TptpEquationReader : TptpStatements {
 public:
  TptpEquationReader(Gathered& all, const Source& source)
      : TptpStatements(all.terms.budget(), source), all_(all), terms_(all.terms) {}

  void read() {
    while (!scanner_.peek().empty()) {
      if (scanner_.accept("include")) {
        read_include();
      } else {
        read_statement();
      }
      expect(")");
      expect(".");
    }
  }

 private:
  std::string read_name(std::string_view expected) {
    if (scanner_.peek().starts_with('\'')) return take_quoted();
    if (!scanner_.at_word() || scanner_.peek()[0] == '$') reject(expected);
    return std::string(scanner_.take());
  }

  // include = "include" "(" file ("," "[" name ("," name)* "]")? ")" "."
  void read_include() {
    expect("(");
    const std::size_t place = scanner_.offset();
    if (!scanner_.peek().starts_with('\'')) reject("a file's name in single quotes");
    const std::string path = take_quoted();
    std::map<std::string, bool> selection;
    if (scanner_.accept(",") && !scanner_.accept("*")) {
      expect("[");
      do selection[read_name("a formula's name")];
      while (scanner_.accept(","));
      expect("]");
    }
    if (all_.selections.size() == kDeepestInclude || ++all_.included > kMostIncludedFiles)
      source_.fail_at(place, message("include_cycle", "the includes do not come to an end"));
    const InputText file = open(path, place);
    all_.selections.push_back(std::move(selection));
    TptpEquationReader(all_, Source(file.name, file.bytes)).read();
    for (const auto& [name, is_found] : all_.selections.back()) {
      if (!is_found)
        source_.fail_at(place, message("not_in_file", "this file has no formula '{}'", name));
    }
    all_.selections.pop_back();
  }

  [[nodiscard]] InputText open(const std::string& path, std::size_t place) const {
    if (!all_.files.read) source_.fail_at(place, includes_not_read());
    const std::string& own = source_.name();
    Result<InputText> file =
        all_.files.read(path.starts_with('/') ? path : own.substr(0, own.rfind('/') + 1) + path);
    if (!file && !all_.files.folder.empty())
      file = all_.files.read(concat(all_.files.folder, '/', path));
    if (file) return *std::move(file);
    source_.fail_at(place, message("include_not_found",
                                   "cannot read '{}', beside this file or under $TPTP", path));
  }

  bool is_selected(const std::string& name) {
    bool is_wanted = true;
    for (std::map<std::string, bool>& selection : all_.selections) {
      if (selection.contains(name)) selection[name] = true;
      is_wanted &= selection.empty() || selection.contains(name);
    }
    return is_wanted;
  }

  // statement = language "(" name "," role "," formula ("," annotations)? ")" "."
  void read_statement() {
    const std::size_t place = scanner_.offset();
    if (is_among(scanner_.peek(), {"tff", "thf", "tcf", "tpi"})) refuse_as("a typed formula");
    is_clause_ = scanner_.accept("cnf");
    if (!is_clause_ && !scanner_.accept("fof")) reject("cnf(, fof( or include(");
    expect("(");
    sentence_ = {read_name("a name"), {}, {}};
    expect(",");
    if (!is_selected(sentence_.label)) return skip_to_closing_bracket();
    const bool is_conjecture = is_among(scanner_.peek(), {"conjecture", "question"});
    if (!is_conjecture && !is_assumed_role(scanner_.peek()))
      reject("a role, such as axiom or conjecture");
    scanner_.take();
    expect(",");
    is_denied_ = false;
    scope_.clear();
    read_formula(true);
    if (scanner_.accept(",")) skip_to_closing_bracket();
    if (is_conjecture && is_denied_) refuse_as("a conjecture that two terms differ", place);
    if (!is_conjecture && !is_denied_) return all_.problem.assumptions.push_back(sentence_);

    if (std::exchange(all_.has_goal, true))
      source_.fail_at(place, message("second_goal", "this is a second goal, and solve takes one"));
    for (Sentence::Binder& binder : sentence_.binders) binder.is_forall ^= is_denied_;
    all_.problem.goal = sentence_;
    all_.problem.is_negated = is_denied_;
  }

  /// Quantifiers are moved to the front. `is_positive` is false under an odd number of negations.
  void read_formula(bool is_positive) {
    read_unit(is_positive);
    while (scanner_.peek() == "&" && is_positive && !is_clause_) {
      scanner_.take();
      read_unit(is_positive);
    }
    if (is_among(scanner_.peek(), {"&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"}))
      refuse_as("a connective");
  }

  void read_unit(bool is_positive) {
    nest();
    const std::string_view sign = scanner_.peek();
    if (scanner_.accept("~")) {
      read_unit(!is_positive);
    } else if (scanner_.accept("(")) {
      read_formula(is_positive);
      expect(")");
    } else if (!is_clause_ && (scanner_.accept("!") || scanner_.accept("?"))) {
      const std::map<std::string, Term> outer = scope_;
      expect("[");
      do {
        if (!is_at_variable()) reject("a variable");
        bind(std::string(scanner_.take()), (sign == "!") == is_positive);
      } while (scanner_.accept(","));
      expect("]");
      expect(":");
      read_unit(is_positive);
      scope_ = outer;
    } else {
      read_equation(is_positive);
    }
    --nesting_;
  }

  void read_equation(bool is_positive) {
    const std::size_t place = scanner_.offset();
    const Term left = read_term();
    if (scanner_.accept("!=")) {
      is_positive = !is_positive;
    } else if (!scanner_.accept("=")) {
      refuse_as("a predicate", place);
    }
    if (!sentence_.equations.empty() && (is_denied_ || !is_positive))
      refuse_as("a conjunction with a negation in it", place);
    is_denied_ = !is_positive;
    sentence_.equations.push_back({left, read_term()});
  }

  [[nodiscard]] bool is_at_variable() const {
    return scanner_.at_word() && is_capital(scanner_.peek()[0]);
  }

  Term bind(const std::string& name, bool is_forall) {
    if (sentence_.binders.size() == kMaxLeavesInProblem) refuse_size();
    Term variable = all_.symbol(name, -1);
    const auto is_in_use = [&](Sentence::Binder binder) { return binder.variable == variable; };
    while (std::any_of(sentence_.binders.begin(), sentence_.binders.end(), is_in_use))
      variable = all_.symbol(terms_.label(variable) + '\'', -1);
    sentence_.binders.push_back({variable, is_forall});
    return scope_[name] = variable;
  }

  Term read_term() {
    if (is_at_variable()) {
      const std::string name(scanner_.peek());
      if (!is_clause_ && !scope_.contains(name))
        refuse(message("unbound_variable", "no quantifier binds '{}'", name));
      scanner_.take();
      return scope_.contains(name) ? scope_[name] : bind(name, true);
    }
    const char first = scanner_.peek().empty() ? ' ' : scanner_.peek()[0];
    if (first == '$' || first == '"' || is_digit(first)) refuse_as("a built-in symbol");
    if (first == '_') reject("a term");
    const std::string name = read_name("a term");
    std::vector<Term> arguments;
    if (scanner_.accept("(")) {
      nest();
      do arguments.push_back(read_term());
      while (scanner_.accept(","));
      expect(")");
      --nesting_;
    }
    Term term = all_.symbol(name, static_cast<int>(arguments.size()));
    if (arguments.size() == 2) ++all_.binary_uses[term];
    for (const Term argument : arguments) term = terms_.apply(term, argument);
    if (terms_.leaves(term) > kMaxLeavesInProblem) refuse_size();
    return term;
  }

  void nest() {
    terms_.budget().tick();
    if (++nesting_ > kMaxLeavesInProblem) refuse_size();
  }
  [[noreturn]] void refuse_size() const {
    refuse(message("problem_too_large", "this formula has over {} symbols", kMaxLeavesInProblem));
  }
  [[noreturn]] void refuse_as(std::string_view what) const { refuse_as(what, scanner_.offset()); }
  [[noreturn]] void refuse_as(std::string_view what, std::size_t place) const {
    source_.fail_at(place, message("not_unit_equality",
                                   "this is {}, and only unit-equality problems are read", what));
  }

  Gathered& all_;
  Terms& terms_;
  Sentence sentence_;
  bool is_clause_ = false;
  bool is_denied_ = false;
  std::map<std::string, Term> scope_;
  std::uint32_t nesting_ = 0;
};
// NOLINTEND(misc-no-recursion)

void make_application(Terms& terms, Term symbol, StatedProblem& problem) {
  const auto without_symbol = [&](Term root) {
    return rewrite(
        terms, root, [&](Term node) { return terms.is_apply(node) ? kNoTerm : node; },
        [&](Term, Term node) { return terms.applies(node, symbol) ? terms.argument(node) : node; });
  };
  const auto convert = [&](Sentence& sentence) {
    for (Equality& equation : sentence.equations)
      equation = {without_symbol(equation.left), without_symbol(equation.right)};
  };
  std::for_each(problem.assumptions.begin(), problem.assumptions.end(), convert);
  convert(problem.goal);
  problem.functions.erase(symbol);
}

}  // namespace

StatedProblem read_tptp_equations(Terms& terms, const Source& source, const TptpFiles& files) {
  Gathered all{terms, files};
  TptpEquationReader(all, source).read();
  if (!all.has_goal) {
    fail(ErrorKind::BadInput,
         message("no_goal", "there is no conjecture, and no clause that says two terms differ")
             .in(source.name()));
  }
  const auto most_used = std::max_element(
      all.binary_uses.begin(), all.binary_uses.end(),
      [](const auto& one, const auto& other) { return one.second < other.second; });
  if (most_used != all.binary_uses.end()) {
    make_application(terms, most_used->first, all.problem);
    all.problem.notes.push_back(
        message("read_as_application", "{}(X,Y) is written X Y", terms.label(most_used->first))
            .in(source.name()));
  }
  return std::move(all.problem);
}

}  // namespace ski
