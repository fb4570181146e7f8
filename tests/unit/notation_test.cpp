#include "core/binders.h"
#include "core/rules.h"
#include "programs/reading.h"
#include "ski/choices.h"
#include "support.h"

namespace ski {
namespace {

class NotationTest : public TermTest {
 protected:
  void round_trip(Term term, Notation notation, Format format = Format::Auto) {
    const std::string text = loader_.show(term, notation);
    const auto read = attempt([&] { return expand_abbreviations(terms_, parse(text, format)); });
    ASSERT_TRUE(read) << text << ": " << read.error().message();
    ASSERT_EQ(erase_binder_names(terms_, *read), erase_binder_names(terms_, term))
        << name_of(notation) << ": " << text;
  }

  std::vector<Term> awkward_atoms() {
    std::vector<Term> leaves = atoms("S K I B* S' S2 ι");
    for (const char* name :
         {"x",      "y",       "s",   "k",  "i",  "n",    "l",       "e",  "t",   "x1", "x'", "α",
          "1",      "23",      "foo", "xy", "sk", "kiss", "is_zero", "4k", "Kx",  "X",  "t1", "fn",
          "lambda", "is-nil?", "Ω",   "Α",  "x₁", "x_1",  "é",       "漢", "B*'", "αβ", "to"}) {
      leaves.push_back(terms_.variable(name));
    }
    return leaves;
  }
};

TEST_F(NotationTest, TextReadsBack) {
  const std::vector<Term> all = awkward_atoms();
  for (int i = 0; i < rounds(20000) && !HasFailure(); ++i) {
    const std::vector<Term> few = {all[below(all.size())], all[below(all.size())],
                                   all[below(all.size())]};
    const Term term = random_term(2 + below(5), few);
    for (const Notation notation :
         {Notation::Spaced, Notation::Compact, Notation::Parens, Notation::Unlambda,
          Notation::Wolfram, Notation::Shared, Notation::Latex}) {
      round_trip(term, notation);
    }
  }
}

TEST_F(NotationTest, LambdasReadBackWithoutCapture) {
  const std::vector<Term> all = awkward_atoms();
  for (int i = 0; i < rounds(20000) && !HasFailure(); ++i) {
    const Term term =
        random_term(1 + below(6), {all[below(all.size())], all[below(all.size())]}, true);
    if (terms_.kind(term) == Kind::Variable) continue;
    for (const Notation notation :
         {Notation::Spaced, Notation::Compact, Notation::Parens, Notation::Latex}) {
      round_trip(term, notation);
    }
  }
}

TEST_F(NotationTest, NamelessFormsReadBack) {
  for (int i = 0; i < rounds(1000) && !HasFailure(); ++i) {
    const Term term = random_term(1 + below(20), {}, true);
    round_trip(term, Notation::DeBruijn, Format::DeBruijn);
    round_trip(term, Notation::Blc, Format::Blc);
    round_trip(term, Notation::Lambda);
  }
}

TEST_F(NotationTest, BitCodesReadBack) {
  for (int i = 0; i < rounds(1000) && !HasFailure(); ++i) {
    const Term term = random_term(1 + below(8), {kS, kK});
    round_trip(term, Notation::Bcl, Format::Bcl);
    round_trip(term, Notation::Unlambda, Format::LazyK);
    round_trip(random_term(1 + below(8), {kIota}), Notation::Iota, Format::Iota);
    const auto expected =
        within_steps(1000, [&] { return weak_normal_form(terms_, term, Engine::Graph); });
    if (!expected) continue;
    for (const auto& [notation, format] :
         {std::pair(Notation::Iota, Format::Iota), std::pair(Notation::Jot, Format::Jot)}) {
      EXPECT_EQ(
          weak_normal_form(terms_, parse(loader_.show(term, notation), format), Engine::Graph),
          *expected);
    }
  }
}

TEST_F(NotationTest, ALazyKProgramIsTheSameWhenItIsReadInPieces) {
  const std::vector<std::string> parts = {"S", "k", "i",  "I",  "`sk",  "*ii",   "(SK)", "01",
                                          "1", " ", "\n", "\r", "\r\n", "#x(\n", "#)\r", "\t"};
  const std::vector<std::string> rare = {
      "`", "(", ")", "#", "x", "!", "\x1A", "# é\n", "\u00A0", "#\u2028", std::string(1, '\0')};
  int errors = 0;
  for (int round = 0; round < 2000; ++round) {
    std::string text;
    for (std::size_t count = below(20); count != 0; --count)
      text += below(20) == 0 ? rare[below(rare.size())] : parts[below(parts.size())];
    InputText in_pieces{"a.lazy", "", true};
    in_pieces.read_at = [&](std::size_t offset, std::span<char> buffer) {
      return text.copy(buffer.data(), 1 + below(4), offset);
    };
    const auto read = [&](const InputText& input) {
      const Result<Program> program =
          attempt([&] { return read_pipeline(loader_, {&input, 1}, {}, std::nullopt); });
      if (program) return show(program->term);
      ++errors;
      const Diagnostic& error = program.error().diagnostics.front();
      return concat(error.line, ':', error.column, error.message);
    };
    ASSERT_EQ(read(in_pieces), read({"a.lazy", text, true})) << text;
  }
  EXPECT_GT(errors, 200);
  EXPECT_LT(errors, 2000);
}

}  // namespace
}  // namespace ski
