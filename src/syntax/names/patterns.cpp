#include "syntax/names/patterns.h"

#include <unordered_set>

#include "core/wording.h"
#include "syntax/declarations/type_text.h"
#include "syntax/reading/origins.h"

namespace ski {

ConstructorOf Patterns::add_arm(Tokens tokens) {
  const Tokens pattern(tokens.begin(), std::find_if(tokens.begin(), tokens.end(), [](Token token) {
                         return token.is(TokenKind::Arrow);
                       }));
  const Token word = pattern[0];
  const std::string& name = terms_.spelling(word.symbol());
  Open& open = open_.back();
  if (open.otherwise)
    fail_at(word, message("arm_after_rest", "this arm is never taken, since '_' comes before it"));
  if (name == "_") {
    check_fields(pattern, 0);
    open.otherwise = word;
    return {};
  }
  const ConstructorOf constructor = constructor_named(word);
  if (open.type == nullptr)
    open = {constructor.type, std::vector<bool>(constructor.type->constructors.size())};
  const std::string_view if_nested =
      open_.size() > 1 ? "; if the arm is for an outer case, put the inner one in brackets" : "";
  if (open.type != constructor.type) {
    fail_at(word,
            message("foreign_constructor", "'{}' is a constructor of {}, but this case is of {}{}",
                    name, constructor.type->name,
                    open.type->name == constructor.type->name ? "another type of that name"
                                                              : open.type->name,
                    if_nested));
  }
  if (open.has_arm[constructor.index])
    fail_at(word, message("repeated_constructor", "this case has an arm for '{}' already{}", name,
                          if_nested));
  open.has_arm[constructor.index] = true;
  check_fields(pattern, constructor.get().fields.size());
  return constructor;
}

void Patterns::close_case(Token keyword) {
  const Open open = std::move(open_.back());
  open_.pop_back();
  if (open.type == nullptr)
    fail_at(keyword, message("no_constructor", "this case needs an arm for a constructor"));
  constexpr std::size_t kMaxNamed = 8;
  std::vector<std::string> missing;
  for (std::size_t i = 0; i < open.has_arm.size() && missing.size() <= kMaxNamed; ++i) {
    if (!open.has_arm[i])
      missing.push_back(missing.size() < kMaxNamed ? open.type->constructors[i].name : "others");
  }
  if (!open.otherwise && !missing.empty()) {
    fail_at(keyword, message("missing_constructor", "this case has no arm for {}",
                             joined_with_and(missing)));
  }
  if (open.otherwise && missing.empty())
    text_.diagnostics().guess(note::kIdleArm, open.otherwise->offset(), "_");
}

void Patterns::check_unused(Tokens tokens, bool is_let) {
  const Meaning* meaning = environment_.meaning(tokens[0].symbol());
  const std::size_t offset = tokens[0].offset();
  if (meaning == nullptr || (!is_let && text_.source().text()[offset - 1] != '(')) return;
  const ConstructorOf constructor = constructor_of(*meaning);
  const auto words = static_cast<std::size_t>(
      std::find_if_not(tokens.begin(), tokens.end(),
                       [](Token token) { return token.is(TokenKind::Word); }) -
      tokens.begin());
  if (constructor.type != nullptr &&
      words > std::max<std::size_t>(1, constructor.get().fields.size()))
    text_.diagnostics().guess(note::kBoundConstructor, offset, constructor.get().name);
}

ConstructorOf Patterns::constructor_of(const Meaning& meaning) const {
  const ConstructorOf declared = constructor_at(meaning.origin);
  return declared.type != nullptr ? declared : built_in_constructor(terms_, meaning.term);
}

ConstructorOf Patterns::constructor_named(Token word) {
  const std::string& name = terms_.spelling(word.symbol());
  const Meaning* meaning = environment_.meaning(word.symbol());
  if (meaning != nullptr) {
    check_unambiguous(text_.source(), word.offset(), name, *meaning);
    const ConstructorOf constructor = constructor_of(*meaning);
    if (constructor.type != nullptr) return constructor;
  }
  Diagnostic error = message("not_a_constructor", "'{}' is no constructor", name);
  const std::string nearest = meaning == nullptr && is_capitalised(name)
                                  ? nearest_name(name, environment_.names(terms_))
                                  : "";
  if (const std::string advice = meaning == nullptr ? warnings_.advice_to_import(name) : "";
      !advice.empty()) {
    error.message += advice;
  } else if (!nearest.empty()) {
    error.advice = {write_instead(nearest)};
  } else if (is_number(name)) {
    error.message += "; test a number with iszero or eq";
  } else if (!is_capitalised(name)) {
    error.message += "; the pattern for any other value is _";
  }
  fail_at(word, std::move(error));
}

void Patterns::check_fields(Tokens pattern, std::size_t wanted) {
  if (pattern.size() - 1 != wanted) {
    text_.source().fail_at({pattern[0].offset(), text_.span(pattern.back()).end},
                           message("pattern_fields", "'{}' has {}, but this pattern has {}",
                                   terms_.spelling(pattern[0].symbol()), count_of(wanted, "field"),
                                   pattern.size() - 1));
  }
  std::unordered_set<Symbol> seen;
  for (const Token field : pattern.subspan(1)) {
    const std::string& name = terms_.spelling(field.symbol());
    const Meaning* meaning = environment_.meaning(field.symbol());
    // The prelude's `pair` makes a good name for a field, but `nil` or `Leaf` is meant to match.
    const bool is_value = is_number(name) || is_among(name, {"true", "false", "nil"}) ||
                          (meaning != nullptr && constructor_at(meaning->origin).type != nullptr);
    if (is_value) fail_at(field, nested_pattern());
    if (name[0] != '_' && !seen.insert(field.symbol()).second)
      fail_at(field, message("repeated_field", "'{}' is in this pattern twice", name));
  }
}

void Patterns::fail_at(Token token, Diagnostic error) const {
  text_.source().fail_at(text_.span(token), std::move(error));
}

}  // namespace ski
