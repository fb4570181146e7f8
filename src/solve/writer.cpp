#include "solve/writer.h"

#include <algorithm>

#include "core/checking.h"
#include "equational/checker.h"
#include "ski/messages.h"

namespace ski::solve {
namespace {

/// How far ahead in a chain a single step is looked for.
constexpr std::size_t kLongestShortCut = 40;
/// Labels are lined up if that leaves no line longer than this.
constexpr std::size_t kWidestAligned = 70;

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; }));
}

Chain without_loops(const Chain& chain) {
  std::unordered_map<Term, std::size_t> last;
  for (std::size_t i = 0; i < chain.size(); ++i) last[chain[i]] = i;
  Chain kept;
  for (std::size_t i = 0; i < chain.size(); i = last[chain[i]] + 1) kept.push_back(chain[i]);
  return kept;
}

}  // namespace

Writer::Writer(const Problem& problem) : problem_(problem), terms_(problem.terms) {
  constexpr std::string_view kLetters = "xyzwvu";
  for (std::size_t i = 0; variables_.size() < 2 * kMaxLeaves; ++i) {
    std::string name(1, kLetters[i % kLetters.size()]);
    if (i >= kLetters.size()) name += concat(i / kLetters.size());
    const bool is_of_goal = std::any_of(problem.arbitrary.begin(), problem.arbitrary.end(),
                                        [&](Term each) { return terms_.label(each) == name; }) ||
                            std::any_of(problem.unknowns.begin(), problem.unknowns.end(),
                                        [&](Term each) { return terms_.label(each) == name; });
    if (is_of_goal || !problem.names.is_taken(name)) variables_.push_back(name);
  }
  for (const Law& law : problem.assumptions) {
    assumptions_.push_back({law.left, law.right});
    labels_.push_back(law.label);
  }
}

// NOLINTNEXTLINE(misc-no-recursion): no method gives a term much larger than kMaxLeaves.
std::string Writer::show(Term term, const Names& variables) const {
  terms_.budget().tick();
  if (terms_.kind(term) == Kind::Bound) return variables[terms_.bound_index(term)];
  if (!terms_.is_apply(term)) return terms_.label(term);
  const Term function = terms_.function(term);
  const Term argument = terms_.argument(term);
  std::string text = show(function, variables);
  if (!problem_.is_element(function)) {
    text += terms_.is_apply(function) ? ", " : "[";
    text += show(argument, variables);
    return problem_.is_element(term) ? text + ']' : text;
  }
  const bool needs_brackets =
      terms_.is_apply(argument) && problem_.is_element(terms_.function(argument));
  text += needs_brackets ? " (" : " ";
  text += show(argument, variables);
  return needs_brackets ? text + ')' : text;
}

std::string Writer::forall(Equality sides) const {
  std::string text;
  for (std::uint32_t i = 0; i < std::max(terms_.reach(sides.left), terms_.reach(sides.right)); ++i)
    text += concat(' ', variables_[i]);
  return text.empty() ? text : concat("forall", text, ". ");
}

std::string Writer::goal() const {
  std::string text;
  const auto bind = [&](std::string_view keyword, const std::vector<Term>& variables) {
    if (variables.empty()) return;
    text += keyword;
    for (const Term variable : variables) text += concat(' ', terms_.label(variable));
    text += ". ";
  };
  bind("exists", problem_.unknowns);
  bind("forall", problem_.arbitrary);
  std::string_view before;
  for (const auto [left, right] : goals_with(problem_, problem_.unknowns))
    text += concat(std::exchange(before, " & "), show(left), " = ", show(right));
  return text;
}

std::string Writer::claim() const {
  std::string text = concat(equational::kHeading, ' ', equational::kVersion, '\n');
  for (const auto& [label, left, right] : problem_.assumptions)
    text +=
        concat("assume ", label, ": ", forall({left, right}), show(left), " = ", show(right), '\n');
  return concat(text, "goal ", goal(), '\n');
}

/// Goes as far as one step by an assumption can, and otherwise takes the first law that fits.
Writer::Steps Writer::justified(const Chain& chain, std::span<const Equality> laws) const {
  const Chain terms = without_loops(chain);
  Steps steps = {{terms.front(), 0}};
  for (std::size_t from = 0; from + 1 < terms.size();) {
    const auto first_law = [&](std::size_t to, std::size_t count) {
      std::size_t law = 0;
      while (law < count && !is_step(problem_, laws[law], terms[from], terms[to])) ++law;
      return law;
    };
    std::size_t to = std::min(terms.size() - 1, from + kLongestShortCut);
    while (to > from + 1 && first_law(to, assumptions_.size()) == assumptions_.size()) --to;
    steps.push_back({terms[to], first_law(to, laws.size())});
    check_invariant(steps.back().law < laws.size(), "each step of a proof has a law");
    from = to;
  }
  return steps;
}

std::string Writer::lines(const Steps& steps, const Names& labels) const {
  std::vector<std::string> shown;
  std::size_t width = 0;
  std::size_t bytes = 0;
  for (const Step& step : std::span(steps).subspan(1)) {
    terms_.budget().check_output(bytes += shown.emplace_back(show(step.term)).size());
    width = std::max(width, width_of(shown.back()));
  }
  std::string text = show(steps.front().term) + '\n';
  for (std::size_t i = 0; i < shown.size(); ++i) {
    const std::string gap(width <= kWidestAligned ? width - width_of(shown[i]) : 0, ' ');
    text += concat("   = ", shown[i], gap, "    by ", labels[steps[i + 1].law], '\n');
  }
  return text;
}

std::string Writer::lines_of(const Proof& proof) const {
  std::vector<Equality> laws = assumptions_;
  for (const Chain& lemma : proof.lemmas) laws.push_back({lemma.front(), lemma.back()});
  std::vector<bool> is_used(laws.size());
  const auto use = [&](const Chain& chain, std::size_t laws_before) {
    Steps steps = justified(chain, std::span(laws).first(laws_before));
    for (const Step& step : std::span(steps).subspan(1)) is_used[step.law] = true;
    return steps;
  };
  std::vector<Steps> goals;
  goals.reserve(proof.chains.size());
  for (const Chain& chain : proof.chains) goals.push_back(use(chain, laws.size()));
  std::vector<Steps> lemmas(laws.size());
  for (std::size_t law = laws.size(); law-- > assumptions_.size();) {
    if (is_used[law]) lemmas[law] = use(proof.lemmas[law - assumptions_.size()], law);
  }

  std::string text;
  for (std::size_t i = 0; i < proof.values.size(); ++i)
    text += concat("take ", show(problem_.unknowns[i]), " = ", show(proof.values[i]), '\n');
  Names labels = labels_;
  labels.resize(laws.size());
  UniqueNames unique;
  for (const std::string& label : labels_) unique.take(label);
  for (std::size_t law = assumptions_.size(), count = 0; law < laws.size(); ++law) {
    if (!is_used[law]) continue;
    labels[law] = unique.take(concat('L', ++count));
    text += concat("lemma ", labels[law], ": ", forall(laws[law]), lines(lemmas[law], labels));
  }
  for (const Steps& steps : goals) text += "show " + lines(steps, labels);
  return text;
}

std::string Writer::lines_of(const Model& model) const {
  std::string text = concat("elements ", model.size, '\n');
  for (std::size_t i = 0; i < model.application.size(); ++i) {
    if (i % model.size == 0) text += concat("row ", i / model.size, ':');
    text += concat(' ', model.application[i], (i + 1) % model.size == 0 ? "\n" : "");
  }
  for (const auto& [symbol, values] : model.symbols) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      std::string arguments;
      for (std::size_t unit = values.size() / model.size; unit != 0; unit /= model.size)
        arguments += concat(arguments.empty() ? "[" : ", ", i / unit % model.size);
      text += concat("value ", show(symbol), arguments, arguments.empty() ? "" : "]", " = ",
                     values[i], '\n');
    }
  }
  return text;
}

std::string Writer::lines_of(const Difference& difference) const {
  return concat("reduce ", lines(justified(difference.left, assumptions_), labels_), "reduce ",
                lines(justified(difference.right, assumptions_), labels_));
}

std::string Writer::lines(const Evidence& evidence) const {
  return std::visit([&](const auto& each) { return lines_of(each); }, evidence);
}

Certified certified(const Problem& problem, const Evidence& evidence) {
  const Writer writer(problem);
  Certified written{writer.lines(evidence), writer.claim()};
  written.certificate += std::holds_alternative<Proof>(evidence) ? "proved\n" : "refuted\n";
  written.certificate += written.evidence;
  check_invariant(equational::check(problem.terms.budget(), "", written.certificate).fault.empty(),
                  "the checker accepts what the search has found");
  return written;
}

}  // namespace ski::solve
