#include "syntax/names/resolver.h"

#include "core/encodings.h"
#include "core/recursion.h"
#include "ski/messages.h"
#include "syntax/names/letters.h"
#include "syntax/reading/origins.h"
#include "syntax/text/unicode.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

bool is_lower_case(std::string_view letter) { return letter[0] >= 'a' && letter[0] <= 'z'; }

}  // namespace

Resolver::Resolver(Terms& terms, TokenisedText& text, Scope& scope, const Environment& environment,
                   const Environment& imported, Warnings& warnings,
                   const std::unordered_set<Symbol>& upcoming, Rules rules)
    : terms_(terms),
      source_(text.source()),
      diagnostics_(text.diagnostics()),
      scope_(scope),
      environment_(environment),
      imported_(imported),
      warnings_(warnings),
      upcoming_(upcoming),
      text_rules_(rules),
      patterns_(terms, text, environment, warnings),
      result_{Leaves(terms.budget())},
      open_(terms.budget()) {}

Resolution Resolver::resolve(SyntaxTree& tree, WordRules rules) {
  tree_ = &tree;
  rules_ = rules;
  split_binders_ = find_split_binders(terms_, tree, scope_, rules);
  result_ = {Leaves(terms_.budget())};
  open_.clear();
  patterns_.clear();
  follows_operand_ = follows_s_ = false;
  tree.walk([this](Node node) { visit(node); });
  return std::move(result_);
}

void Resolver::visit(Node node) {
  const Token token = tree_->token(node.at);
  const bool is_argument = std::exchange(follows_operand_, node.kind == NodeKind::Close ||
                                                               node.kind == NodeKind::InLast ||
                                                               node.kind <= NodeKind::Text);
  const bool follows_s = std::exchange(follows_s_, false);
  switch (node.kind) {
    case NodeKind::Name:
    case NodeKind::Reference: return word(node, is_argument);
    case NodeKind::Text: return result_.leaves.push(text(token));
    case NodeKind::Replaced: return result_.leaves.push(replaced(token));
    case NodeKind::Group:
      if (token.is(TokenKind::OpenSquare)) warnings_.check_square(token);
      return;
    case NodeKind::List:
      // Its length and the like are best shown as digits too.
      result_.has_numeral = true;
      return warnings_.check_list(token, follows_s);
    case NodeKind::Let:
      warnings_.check_head(
          tree_->tokens().subspan(node.at, definition_head(tree_->tokens().subspan(node.at))));
      [[fallthrough]];
    case NodeKind::Definition:
    case NodeKind::Field:
    case NodeKind::Parameter:
      check_own_name(token);
      scope_.bind(token.symbol());
      return open_.push(node);
    case NodeKind::Case: patterns_.open_case(); return open_.push(node);
    case NodeKind::Arm:
      result_.arms.push_back(patterns_.add_arm(tree_->tokens().subspan(node.at)));
      if (result_.arms.back().type != nullptr) add_other_name(token);
      return open_.push(node);
    case NodeKind::Binder:
    case NodeKind::DotlessBinder:
    case NodeKind::ArrowBinder: return bind(node);
    case NodeKind::Part:
    case NodeKind::InRest: return open_.push(node);
    case NodeKind::LetBody:
      end_value(open_.back(), NodeKind::RecursiveLet);
      return scope_.bind(tree_->token(open_.back().at).symbol());
    case NodeKind::End: return end(open_.pop());
    default: return;
  }
}

void Resolver::add_other_name(Token token) {
  result_.other_names.push_back(terms_.spelling(token.symbol()));
}

void Resolver::check_own_name(Token name) const {
  if (!name.is_whole() || !is_qualified(terms_.spelling(name.symbol()))) return;
  source_.fail_at(name.offset(),
                  message("qualified_binder", "'{}' can only be a name from a module",
                          terms_.spelling(name.symbol())));
}

void Resolver::bind(Node node) {
  const Token binder = tree_->token(node.at);
  check_own_name(binder);
  const std::string& word = terms_.spelling(binder.symbol());
  const auto split = split_binders_.find(node.at);
  const bool is_split = split != split_binders_.end();
  if (is_split) {
    for_each_letter(word, [&](std::string_view letter) { scope_.bind(terms_.symbol(letter)); });
    warnings_.check_split_binder(binder, node.kind, split->second);
    tree_->change(node, node.kind = NodeKind::SplitBinder);
  } else {
    scope_.bind(binder.symbol());
  }
  open_.push(node);
  if (rules_.agreement != nullptr && !binder.is_whole() && is_short_letter_row(word)) {
    is_split ? rules_.agreement->saw_split(binder.symbol(), {binder.symbol()})
             : rules_.agreement->saw_whole(binder.symbol());
  }
}

void Resolver::end_value(Node definition, NodeKind if_recursive) {
  if (scope_.innermost_is_used()) tree_->change(definition, if_recursive);
  scope_.unbind_definition();
}

void Resolver::end(Node opening) {
  const Token name = tree_->token(opening.at);
  if (!has_token(opening.kind) || opening.kind == NodeKind::Arm) return;
  if (opening.kind == NodeKind::Case) return patterns_.close_case(name);
  if (opening.kind == NodeKind::Definition)
    return end_value(opening, NodeKind::RecursiveDefinition);
  if (opening.kind == NodeKind::SplitBinder)
    return for_each_letter(terms_.spelling(name.symbol()),
                           [&](std::string_view) { scope_.unbind(); });
  const bool is_used = scope_.innermost_is_used();
  scope_.unbind();
  if (!is_used && (opening.kind == NodeKind::Let || opening.kind == NodeKind::Binder))
    patterns_.check_unused(tree_->tokens().subspan(opening.at), opening.kind == NodeKind::Let);
  if (opening.kind != NodeKind::Let && opening.kind != NodeKind::Field)
    warnings_.check_binder(name, opening.kind, is_used);
}

void Resolver::word(Node node, bool is_argument) {
  const bool is_reference = node.kind == NodeKind::Reference;
  const Token token =
      is_reference ? tree_->token(node.at).with(Token::kWhole) : tree_->token(node.at);
  const Symbol name = token.symbol();
  const std::string& word = terms_.spelling(name);
  if (source_.is_guessed(word)) diagnostics_.guess(note::kEncoding, token.offset(), word);

  Leaves& leaves = result_.leaves;
  const bool is_escaped = token.is_whole() && scope_.is_lower_case_builtin(name);
  if (const Term term = is_escaped ? kNoTerm : known(token, name); term != kNoTerm) {
    if (!is_reference && term != kLowerCaseI && terms_.kind(term) >= Kind::Named)
      warnings_.check_defined_word(token, tree_->token(node.at + 1));
    if (token.is_whole() && is_qualified(word)) add_other_name(token);
    follows_s_ = term == kS && !is_argument;
    leaves.push(term);
  } else if (is_number(word) && environment_.has_numerals()) {
    result_.has_numeral = true;
    leaves.push(church_numeral(terms_, word));
  } else if (!token.is_whole() && splits(token)) {
    tree_->change(node, NodeKind::Letters);
    for_each_letter(word, [&](std::string_view text) {
      const Symbol letter = terms_.symbol(text);
      const Term meaning = known(token, letter);
      leaves.push(meaning != kNoTerm ? meaning : free_variable(token, letter));
    });
    leaves.push(kNoTerm);
  } else {
    check_free_word(node, token, is_argument);
    leaves.push(free_variable(token, name));
  }
}

Term Resolver::text(Token token) {
  result_.has_numeral |= environment_.has_numerals();
  const std::string& bytes = terms_.spelling(token.symbol());
  if (!token.is_whole()) return byte_list(terms_, bytes);
  if (bytes.size() == 1) return church_numeral(terms_, static_cast<unsigned char>(bytes[0]));
  diagnostics_.guess(note::kWideCharacter, token.offset(), bytes);
  std::size_t at = 0;
  return church_numeral(terms_, next_code_point(bytes, at));
}

Term Resolver::replaced(Token word) {
  const Symbol name = word.symbol();
  if (scope_.is_bound(name)) return scope_.use(name);
  if (scope_.knows(name) && environment_.find(name) != terms_.variable(name)) {
    source_.fail_at(
        word.offset(),
        message("not_a_variable", "'{}' is no variable, so nothing can be put in its place",
                terms_.spelling(name)));
  }
  return terms_.variable(name);
}

Term Resolver::known(Token token, Symbol name) {
  if (!upcoming_.empty() && !scope_.is_bound(name) && upcoming_.contains(name) &&
      !environment_.defines_itself(name)) {
    const std::string& word = terms_.spelling(name);
    const bool has_meaning = scope_.knows(name) || (is_number(word) && environment_.has_numerals());
    if (text_rules_.hides_earlier_meanings || !has_meaning) {
      has_forward_references_ = true;
      result_.used_names.push_back(name);
      return forward_reference(terms_, name);
    }
    warnings_.check_earlier_meaning(token, word);
  }
  if (rules_.agreement != nullptr && scope_.is_lower_case_builtin(name)) {
    rules_.agreement->saw_lower_case_combinator();
  }
  const Term term = scope_.use(name);
  const bool is_defined = term != kNoTerm && terms_.kind(term) >= Kind::Named;
  if (is_defined)
    check_unambiguous(source_, token.offset(), terms_.spelling(name), *environment_.meaning(name));
  if (is_defined && environment_.has_numerals()) {
    result_.has_numeral |= environment_.has_numeral_in(name);
    if (environment_.defines_itself(name)) result_.used_names.push_back(name);
  }
  return term == kI && std::string_view(terms_.spelling(name)) == "i" ? kLowerCaseI : term;
}

bool Resolver::splits(Token token) {
  const std::string& word = terms_.spelling(token.symbol());
  if (!has_several_letters(word)) return false;
  if (rules_.names == Names::Letters) return true;
  if (rules_.names == Names::Words) {
    return all_letters(word, [&](std::string_view letter) {
      return scope_.is_lower_case_builtin(terms_.symbol(letter));
    });
  }
  if (all_letters(word, [&](std::string_view letter) { return scope_.knows(letter); })) {
    warnings_.check_split_word(token, true);
    return true;
  }
  const bool is_plain = is_plainly_letters(token);
  const bool is_compact = rules_.is_compact || (rules_.is_nearly_compact && is_plain &&
                                                scope_.knows(first_letter(word)));
  if (!rules_.agreed_to_split(token.symbol()).value_or(is_compact)) return false;

  if (rules_.agreement != nullptr) {
    std::vector<Symbol> unknown;
    for_each_letter(word, [&](std::string_view letter) {
      if (!scope_.knows(letter)) unknown.push_back(terms_.symbol(letter));
    });
    rules_.agreement->saw_split(token.symbol(), unknown);
  }
  diagnostics_.mark_other_reading();
  warnings_.check_split_word(token, is_plain);
  return true;
}

/// `Sxyz` and `KMN` surprise nobody, but `Succ`, `foo` and `PLUS` look like words.
bool Resolver::is_plainly_letters(Token token) {
  const std::string& word = terms_.spelling(token.symbol());
  const auto is_accounted_for = [&](std::string_view letter) {
    return scope_.knows(letter) ||
           (rules_.agreement != nullptr &&
            rules_.agreement->has_letter(terms_.symbol(letter), token.symbol()));
  };
  if (all_letters(word, is_accounted_for) || is_alphabet_run(word)) return true;
  // `K2` may be K and a numeral.
  const auto is_no_slip = [&](std::string_view letter) {
    return letter.size() == 1 || scope_.knows(letter) || !find_combinator(letter.substr(0, 1));
  };
  if (!all_letters(word, is_no_slip)) return false;
  char previous = 0;
  const bool is_in_order = all_letters(word, [&](std::string_view letter) {
    const char before =
        std::exchange(previous, letter.size() == 1 && !scope_.knows(letter) ? letter[0] : 0);
    if (before == 0 || previous == 0 || is_capital(before) != is_capital(previous)) return true;
    return is_capital(previous) ? previous >= before : previous == before + 1;
  });
  const std::string_view rest = std::string_view(word).substr(letter_length(word));
  const bool is_rule =
      scope_.knows(first_letter(word)) && is_capital(word[0]) && is_alphabet_run(rest);
  return is_rule || (is_in_order && (!is_lower_case(word) || rules_.has_prefix));
}

Term Resolver::free_variable(Token token, Symbol name) {
  const std::string& word = terms_.spelling(name);
  // Each place costs a pass over the text.
  constexpr std::size_t kMaxPlaces = 16;
  const auto is_this = [&](const Document::FreeVariable& seen) { return seen.name == word; };
  if (free_variables_.size() < kMaxPlaces &&
      std::none_of(free_variables_.begin(), free_variables_.end(), is_this))
    free_variables_.push_back({word, source_.at(token.offset())});
  if (rules_.agreement != nullptr && is_lower_case_combinator(word) && !token.is_whole()) {
    rules_.agreement->saw_lower_case_variable(rules_.has_firm_case);
  }
  return terms_.variable(name);
}

void Resolver::check_free_word(Node node, Token token, bool is_argument) {
  const bool is_reference = node.kind == NodeKind::Reference;
  const Symbol name = token.symbol();
  const std::string& word = terms_.spelling(name);
  const bool is_long = letter_length(word) != word.size() && !is_number(word);
  if (rules_.agreement != nullptr && !is_long) rules_.agreement->saw_letter(name);
  if (rules_.agreement != nullptr && has_several_letters(word)) rules_.agreement->saw_whole(name);
  const bool is_in_definition = !open_.empty() && open_[0].kind == NodeKind::Definition;
  if (!is_long && !is_reference && text_rules_.is_program && is_in_definition && !is_number(word))
    diagnostics_.guess(note::kUnknownName, token.offset(), word);
  if (!is_long || (!text_rules_.is_strict && !is_qualified(word))) {
    if (!is_reference) warnings_.check_free_word(token, tree_->token(node.at + 1), is_argument);
    return;
  }
  // It is no error, since `&` is how the shared notation writes a free variable.
  if (is_reference && !is_qualified(word)) return warnings_.check_free_reference(token);
  if (!diagnostics_.wants_errors()) return;
  const std::string nearest = warnings_.nearest_known(word);
  Diagnostic error = message("unknown_name", "unknown name '{}'", word);
  const std::size_t own_part = is_qualified(word) ? word.rfind(kQualifier) + kQualifier.size() : 0;
  if (word[own_part] == '_' && !imported_.empty()) {
    error.message += "; a name that starts with _ is private to its module";
  } else if (const std::string advice = warnings_.advice_to_import(word); !advice.empty()) {
    error.message += advice;
  } else if (!nearest.empty()) {
    error.advice = {write_instead(nearest)};
  }
  diagnostics_.report(source_.at(token.offset(), std::move(error)));
}

}  // namespace ski
