#include "programs/testing.h"

#include <algorithm>
#include <array>

#include "core/encodings.h"
#include "evaluate/comparison.h"
#include "evaluate/typed_values.h"
#include "ski/failure.h"
#include "syntax/text/unicode.h"
#include "types/store.h"

namespace ski {
namespace {

constexpr std::size_t kLongestShown = 400;

/// The most that both sides' types say together. If they disagree, each side keeps its own.
std::array<TypeScheme, 2> types_to_show(Loader& loader, const ProgramTest& test,
                                        const Statement& right) {
  const TypeScheme any{{{TypeScheme::Kind::Variable}}, {"a"}};
  std::array<TypeScheme, 2> schemes = {loader.infer(test.left).type.value_or(any),
                                       loader.infer(right).type.value_or(any)};
  types::Store store(loader.terms().budget());
  const auto instance = [&](const TypeScheme& scheme) {
    return store.instance(scheme, store.variables(scheme.variables.size(), 0));
  };
  const types::Type found = instance(schemes[0]);
  const types::Type expected = instance(schemes[1]);
  if (store.unifies(found, expected)) {
    store.write_out(std::array{expected}, schemes[1] = {});
    schemes[0] = schemes[1];
  } else if (store.is_data(found) && store.is_data(expected)) {
    loader.notes().add(placed_at(
        test.place,
        message("test_of_two_types", "this test compares a value of type {} with one of type {}",
                print_type(schemes[0], schemes[0].root(), kLongestShown),
                print_type(schemes[1], schemes[1].root(), kLongestShown))));
  }
  return schemes;
}

/// Each attempt evaluates it again, with the limits afresh.
std::string shown_value(Loader& loader, Term term, const TypeScheme& type, Engine engine) {
  constexpr std::size_t kLongestCompared = 1 << 16;
  const auto as = [&](const TypeScheme& wanted, std::size_t max_length) {
    loader.terms().budget().restart();
    Result<std::string> text =
        attempt([&] { return value_text(loader, term, wanted, engine, max_length); });
    if (!text && text.error().kind == ErrorKind::Interrupted) throw Failure(text.error());
    return text;
  };
  const bool is_data = type.nodes.back().kind == TypeScheme::Kind::Data ||
                       type.nodes.back().kind == TypeScheme::Kind::Apply;
  Result<std::string> text = as(type, is_data ? kLongestCompared : kLongestShown);
  if (!text && text.error().kind == ErrorKind::No)
    text = as({{{TypeScheme::Kind::Variable}}, {"a"}}, kLongestShown);
  return text ? *text : concat("no value: ", text.error().message());
}

void cut_to_difference(std::string& left, std::string& right) {
  const auto common = static_cast<std::size_t>(
      std::mismatch(left.begin(), left.end(), right.begin(), right.end()).first - left.begin());
  const auto boundary = [](const std::string& text, std::size_t at) {
    while (at < text.size() && is_continuation_byte(text[at])) ++at;
    return at;
  };
  const bool is_long = std::max(left.size(), right.size()) > kLongestShown;
  constexpr std::size_t kShownBefore = 40;
  const std::size_t start =
      is_long && common > 2 * kShownBefore ? boundary(left, common - kShownBefore) : 0;
  for (std::string* text : {&left, &right}) {
    const std::size_t end = boundary(*text, start + kLongestShown);
    *text = concat(start != 0 ? "…" : "", text->substr(start, end - start),
                   end < text->size() ? "…" : "");
  }
}

}  // namespace

TestOutcome run_test(Loader& loader, const ProgramTest& test, Engine engine) {
  Terms& terms = loader.terms();
  const Statement right =
      test.right.value_or(Statement{Statement::Role::Term, church_boolean(terms, true)});
  const std::array<TypeScheme, 2> types = types_to_show(loader, test, right);
  const Result<logic::Comparison> found =
      attempt([&] { return compare(terms, test.left.term, right.term, engine); });
  if (!found) {
    if (found.error().kind == ErrorKind::Interrupted) throw Failure(found.error());
    return {Answer::Unknown, "", "", found.error().diagnostics[0]};
  }
  if (found->answer != Answer::No)
    return {found->answer, "", "", {.message = found->reason, .advice = found->advice}};
  TestOutcome outcome{Answer::No, shown_value(loader, test.left.term, types[0], engine),
                      shown_value(loader, right.term, types[1], engine)};
  cut_to_difference(outcome.found, outcome.expected);
  return outcome;
}

}  // namespace ski
