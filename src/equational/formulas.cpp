#include "equational/formulas.h"

#include <algorithm>
#include <charconv>

#include "ski/failure.h"
#include "ski/messages.h"

namespace ski::equational {
namespace {

constexpr std::string_view kSigns = "()[],.:=&";
constexpr std::string_view kWordEnds = "()[],.:=& \t";

std::string_view without_first_blanks(std::string_view text) {
  return text.substr(std::min(text.size(), text.find_first_not_of(" \t")));
}

}  // namespace

Tree Trees::make(Node node) {
  budget_.tick();
  const auto [entry, is_new] = numbers_.try_emplace(std::move(node), nodes_.size());
  if (!is_new) return entry->second;
  std::uint32_t depth = 0;
  for (const Tree part : entry->first.parts) depth = std::max(depth, depths_[part] + 1);
  depths_.push_back(depth);
  nodes_.push_back(&entry->first);
  memory_.set(memory_.bytes() + (2 * sizeof(Node)) + entry->first.name.size());
  return entry->second;
}

LineReader::LineReader(Trees& trees, std::string_view file, std::size_t number,
                       std::string_view text)
    : trees_(trees),
      file_(file),
      number_(number),
      rest_(without_first_blanks(text.substr(0, text.find_last_not_of(" \t") + 1))) {}

std::string_view LineReader::peek() const {
  return rest_.substr(0, std::max<std::size_t>(1, rest_.find_first_of(kWordEnds)));
}

bool LineReader::is_at_word() const {
  return !rest_.empty() && kSigns.find(rest_[0]) == std::string_view::npos && peek() != "by";
}

bool LineReader::accept(std::string_view token) {
  if (peek() != token) return false;
  rest_ = without_first_blanks(rest_.substr(token.size()));
  return true;
}

void LineReader::expect(std::string_view token) {
  if (!accept(token)) reject(quote_word(token));
}

void LineReader::expect_end() const {
  if (!rest_.empty()) reject("the end of the line");
}

std::string LineReader::word() {
  if (!is_at_word()) reject("a name");
  std::string word(peek());
  accept(word);
  return word;
}

std::uint32_t LineReader::count() {
  const std::string_view digits = peek();
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size()) reject("a number");
  accept(digits);
  return value;
}

std::vector<Tree> LineReader::binders(std::string_view keyword, Scope& scope) {
  std::vector<Tree> variables;
  if (!accept(keyword)) return variables;
  do {
    if (scope.contains(peek())) reject("a new variable");
    const std::string name = word();
    variables.push_back(scope[name] = trees_.make({Node::Sort::Variable, name, {}}));
  } while (!accept("."));
  return variables;
}

// NOLINTBEGIN(misc-no-recursion): `depth` is bounded.
Tree LineReader::operand(const Scope& scope, std::uint32_t depth) {
  if (accept("(")) {
    const Tree inner = term(scope, depth + 1);
    expect(")");
    return inner;
  }
  if (const auto variable = scope.find(peek()); variable != scope.end()) {
    accept(variable->first);
    return variable->second;
  }
  Node symbol{Node::Sort::Symbol, word(), {}};
  if (accept("[")) {
    do symbol.parts.push_back(term(scope, depth + 1));
    while (accept(","));
    expect("]");
  }
  return trees_.make(std::move(symbol));
}

Tree LineReader::term(const Scope& scope, std::uint32_t depth) {
  if (depth > Trees::kDeepest / 2) reject("fewer brackets");
  Tree tree = operand(scope, depth);
  while (is_at_word() || peek() == "(") {
    const Tree argument = operand(scope, depth);
    tree = trees_.make({Node::Sort::Application, "", {tree, argument}});
  }
  if (trees_.depth(tree) > Trees::kDeepest) reject("a term that is less deep");
  return tree;
}
// NOLINTEND(misc-no-recursion)

Sides LineReader::equation(const Scope& scope) {
  const Tree left = term(scope);
  expect("=");
  return {left, term(scope)};
}

void LineReader::reject(std::string_view expected) const {
  Diagnostic error = message("bad_certificate", "expected {}, but found {}", expected,
                             rest_.empty() ? "nothing" : quote_word(peek()))
                         .in(std::string(file_));
  error.line = number_;
  fail(ErrorKind::BadInput, std::move(error));
}

}  // namespace ski::equational
