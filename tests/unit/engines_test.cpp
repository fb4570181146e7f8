// One suite for every engine.

#include <fstream>
#include "native/native.h"

#include "core/binders.h"
#include "core/rules.h"
#include "graph/graph.h"
#include "run/beta_normal.h"
#include "run/prober.h"
#include "run/program.h"
#include "support.h"

namespace ski {
namespace {

class EngineTest : public TermTest, public testing::WithParamInterface<Engine> {
 protected:
  void SetUp() override {
    if (GetParam() == Engine::Native && !native::has_machine_code()) GTEST_SKIP();
  }

  std::unique_ptr<Machine> on(Engine engine, Term term, const native::Tuning& tuning = {}) {
    const bool is_native = engine != Engine::Graph;
    auto machine = is_native ? native::make_machine(terms_, engine, tuning)
                             : graph::make_loop_proving_machine(terms_, tuning.heap);
    machine->push(is_native ? term : compile_for_reduction(terms_, term, Eta::Keep));
    return machine;
  }

  /// Compares β-normal forms, and numerals, wherever the graph reducer finishes on another
  /// translation.
  template <class MakeTerm>
  void agree(int count, MakeTerm make_term) {
    int compared = 0;
    for (int i = 0; i < rounds(count); ++i) {
      const Term term = make_term();
      const native::Tuning tuning = any_tuning();
      const Term other = compile(terms_, expand_definitions(terms_, term), {Algorithm::Bulk});
      const Result<Term> expected = within_steps(
          6000, [&] { return pop_beta_normal_form(terms_, *on(Engine::Graph, other)); });
      if (!expected) continue;
      const Result<Term> actual = within_steps(
          300'000, [&] { return pop_beta_normal_form(terms_, *on(GetParam(), term, tuning)); });
      ASSERT_TRUE(actual) << show(term) << ": " << actual.error().message();
      ASSERT_EQ(*actual, *expected) << show(term);
      const auto number =
          within_steps(3000, [&] { return Prober(*on(Engine::Graph, other)).pop_numeral(); });
      workspace_.budget().restart();
      ASSERT_TRUE(!number || *number == Prober(*on(GetParam(), term, tuning)).pop_numeral())
          << show(term);
      ++compared;
    }
    EXPECT_GT(compared, rounds(count) / 2);
  }

  /// What a program prints, and its status.
  std::string output_of(Engine engine, Term program, Convention convention,
                        const std::string& input, const native::Tuning& tuning) {
    StringIo io(input);
    Channel channel(workspace_.budget(), convention, "", io);
    const int status = run_program(terms_, *on(engine, program, tuning), channel);
    channel.flush();
    return io.output + std::to_string(status);
  }

  /// The λ-term itself, and what the algorithms make of it.
  std::vector<Term> forms_of(const std::string& text) {
    const Term source = expand_definitions(terms_, parse(text));
    return {source, compile(terms_, source, {Algorithm::Eta, Basis::Sk}),
            compile(terms_, source, {Algorithm::Turner})};
  }
};

using RandomEngineTest = EngineTest;

TEST_P(RandomEngineTest, AgreesOnCombinators) {
  const std::vector<Term> leaves = atoms("S S S K K I B C W ι S' B* C' S2 B2 C3 x");
  agree(1500, [&] { return random_term(2 + below(30), leaves); });
}

TEST_P(RandomEngineTest, AgreesOnLambdas) {
  const std::vector<Term> leaves = atoms("S K x y");
  agree(1500, [&] { return random_term(2 + below(30), leaves, true); });
}

TEST_P(RandomEngineTest, AgreesOnPrograms) {
  loader_.load_prelude();
  const std::vector<Term> leaves = atoms(
      "2 3 7 succ pred add mul sub true false not cons head tail map foldr take iterate Y fix "
      "theta "
      "(range 1 4) (\\f n. iszero n 1 (f (pred n))) (\\a b c d e f g h i. i h a g b f c e d) x");
  agree(1500, [&] {
    const Term term = random_term(2 + below(9), leaves, below(2) == 0);
    if (below(3) == 0) return term;
    const Term plain = expand_definitions(terms_, term);
    return below(2) == 0 ? plain : compile(terms_, plain);
  });
}

TEST_P(RandomEngineTest, PrintsLongConstantListsAndWhatItIsGiven) {
  loader_.load_prelude();
  for (int round = 0; round < rounds(48); ++round) {
    std::string text(below(4) == 0 ? 1 + below(64) : 64 + below(90), ' ');
    for (char& each : text) each = static_cast<char>('a' + below(26));
    Term list = parse('"' + text + '"');
    if (round % 4 != 0) list = beta_normal_form(terms_, list, Engine::Graph);
    if (round % 3 != 0) {
      const auto basis = static_cast<Basis>(below(4));
      list = compile(terms_, expand_definitions(terms_, list), {Algorithm::Eta, basis});
    }
    const std::string input = text.substr(below(text.size()));
    const Term program = terms_.apply(parse(R"(\l. interact (append l))"), list);
    ASSERT_EQ(output_of(GetParam(), program, Convention::LazyK, input, any_tuning()),
              text + input + "0");
  }
}

TEST_P(RandomEngineTest, AgreesOnLongListsWithOneCellThatIsNearlyAPair) {
  const std::vector<std::string> cells = {"S (S I (K h)) (K t)", "S (S (S K K) (K h)) (K t)",
                                          "C (C I h) t", R"(\f. f h t)"};
  agree(400, [&] {
    const std::string& cell = cells[below(cells.size())];
    std::string near_miss = cell;
    std::size_t place = below(cell.size());
    while (std::isalpha(cell[place]) == 0 || cell[place + 1] == '.') place = below(cell.size());
    near_miss[place] = cell[0] == '\\' ? "fht"[below(3)] : "SKICB"[below(5)];
    const std::array makers = {parse(R"(\h t. )" + cell), parse(R"(\h t. )" + near_miss)};
    const std::size_t odd_one = below(80);
    Term list = kK;
    for (std::size_t i = 0; i < 80; ++i) {
      const std::array parts = {list, below(2) == 0 ? kK : kI};
      list = substitute(terms_, terms_.body(terms_.body(makers[i == odd_one ? 1 : 0])), parts);
    }
    return list;
  });
}

TEST_P(RandomEngineTest, WritesWhatTheGraphReducerDoesWhateverFormTheItemsHave) {
  loader_.load_prelude();
  const auto any_of = [&](const std::vector<std::string>& texts) {
    return texts[below(texts.size())];
  };
  // As it is, in a thunk, behind indirections, or as a λ that no short cut knows.
  const auto disguised = [&](const std::string& text) {
    return concat('(',
                  any_of({"", "", "", "fix (K I) ", R"((\v. fix (K mod) v 0) )",
                          R"((\v a b. fix (K v) a b) )"}),
                  '(', text, "))");
  };
  const auto list_of = [&](std::size_t length, const auto& item, std::string rest) {
    for (; length != 0; --length) rest = disguised(concat("cons ", item(), ' ', rest));
    return rest;
  };
  const auto bit = [&] { return disguised(below(200) == 0 ? "2" : any_of({"true", "false"})); };
  const auto byte = [&] { return list_of(below(20) == 0 ? 7 + (2 * below(2)) : 8, bit, "nil"); };
  const auto character = [&] {
    return disguised(below(30) == 0 ? any_of({"256", "300", "K"})
                                    : concat(any_of({"", "succ ", "mul 2 "}), below(128)));
  };
  int finished = 0;
  for (int round = 0; round < rounds(240); ++round) {
    const auto convention = static_cast<Convention>(round % 3);
    const std::string items = convention == Convention::LazyK   ? list_of(below(8), character, "l")
                              : convention == Convention::Bytes ? list_of(below(4), byte, "l")
                                                                : list_of(below(8), bit, "l");
    // Some fill the buffer several times.
    const std::string text = concat(below(8) == 0 ? 700 : 1, R"( (\l. )", items, ')');
    const auto outcome = [&](Engine engine, const native::Tuning& tuning) {
      StringIo io("01");
      Channel channel(workspace_.budget(), convention, "", io);
      const Result<int> status =
          attempt([&] { return run_program(terms_, *on(engine, parse(text), tuning), channel); });
      channel.flush();
      finished += status ? 1 : 0;
      return concat(io.output, status ? *status : -1 - static_cast<int>(status.error().kind));
    };
    ASSERT_EQ(outcome(GetParam(), any_tuning()), outcome(Engine::Graph, {})) << text;
  }
  EXPECT_GT(finished, rounds(240));
}

TEST_P(EngineTest, AnAccumulatorThatIsNotNeededNeitherLoopsNorReads) {
  loader_.load_prelude();
  struct WithoutInput final : Io {
    std::size_t read(std::span<char> /*buffer*/) override { return ++reads, 0; }
    bool write(std::string_view bytes) override { return output += bytes, true; }
    int reads = 0;
    std::string output;
  };
  for (const char* start : {"omega", "fix I", "head input"}) {
    const std::string text = concat(R"(\input. fix (\go z l. match l (fix (K K) (print "a") z) )",
                                    R"((\h t. go (z h z) t)) ()", start, ") (range 1 20000)");
    WithoutInput io;
    Channel channel(workspace_.budget(), Convention::LazyK, "", io);
    EXPECT_EQ(run_program(terms_, *on(GetParam(), parse(text)), channel), 0);
    channel.flush();
    EXPECT_EQ(io.output, "a");
    EXPECT_EQ(io.reads, 0) << start;
  }
}

TEST_P(EngineTest, InputAndDeepStacksSurviveCollection) {
  loader_.load_prelude();
  const std::vector<std::tuple<const char*, Convention, const char*>> programs = {
      {"interact (\\s. append (reverse s) (show (sum s)))", Convention::LazyK, "10101940"},
      {"\\s. 5001 not true s (reverse s)", Convention::Bytes, "10100"},
      {"map not", Convention::Bits, "10100"}};
  for (const auto& [text, convention, expected] : programs) {
    for (const Term program : forms_of(text)) {
      EXPECT_EQ(output_of(GetParam(), program, convention, "0101",
                          native::Tuning::eager(HeapTuning::constant_collection())),
                expected);
    }
  }
}

TEST_P(EngineTest, KeepsTheSharingThatAvoidsExponentialWork) {
  loader_.load_prelude();
  for (const char* doubling : {
           "\\b. (\\k. and (k I) (k K)) (K b)",
           "\\r u. (\\k. and (k I) (k K)) (\\v. r u)",
           "\\r u. (\\p. and (p true) (p true)) ((\\a b. and (r a) b) u)",
           "\\r u. (\\p. and (p true) (p true)) (Y (\\self a b. r a b (self a b)) u)",
           "\\r u v. (\\p. and (p true) (p true)) (r u)",
       }) {
    for (const Term step : forms_of(doubling)) {
      const bool takes_one = std::string_view(doubling).starts_with("\\b");
      const bool takes_two = std::string_view(doubling).starts_with("\\r u v");
      const Term base = parse(takes_one ? "true" : takes_two ? "K (K true)" : "K true");
      Term term = terms_.apply(parse("60"), step, base);
      if (!takes_one) term = terms_.apply(term, kI);
      if (takes_two) term = terms_.apply(term, kI);
      const auto result = within_steps(
          100'000, [&] { return pop_beta_normal_form(terms_, *on(GetParam(), term)); });
      ASSERT_TRUE(result) << doubling;
      EXPECT_EQ(show(*result), "λa b.a");
    }
  }
}

TEST_P(EngineTest, KeepsNoStreamThatTheGraphReducerLetsGo) {
  loader_.load_prelude();
  loader_.adopt(loader_.read({"", R"(
    alternate b = cons b (b (alternate false) (alternate true))
    double l = l (\h t. h (cons true (cons false (double t))) (cons false (cons true (double t))))
    ignoring u b = double (alternate b)
    keeping f = append (f I) (f K))"}));
  std::vector<Term> programs = forms_of("K (double (alternate true))");
  programs.push_back(parse("K (keeping (\\u. ignoring u true))"));
  programs.push_back(parse("K (Y (\\s. cons true (tail (double s))))"));
  for (const Term program : programs) {
    workspace_.budget().set_limits({0, workspace_.budget().memory() + (1 << 20), 300'000, 0});
    const Result<std::string> ended = attempt([&] {
      return output_of(GetParam(), program, Convention::Bits, "", {{16 << 10, 64 << 10}});
    });
    workspace_.budget().set_limits({.timeout_seconds = 0});
    EXPECT_EQ(ended.error().kind, ErrorKind::OutputLimit) << show(program);
  }
}

TEST_P(EngineTest, ALazyAccumulatorDoesNotKeepItsList) {
  if (GetParam() == Engine::Graph) GTEST_SKIP() << "it evaluates nothing before it is needed";
  loader_.load_prelude();
  const Term program =
      parse(R"(K (print (foldl (\z h. null z nil (leq h 9 "b" "a")) "c" (replicate 3000000 10))))");
  workspace_.budget().set_limits({0, workspace_.budget().memory() + (40 << 20), 0, 0});
  EXPECT_EQ(output_of(GetParam(), program, Convention::LazyK, "", {}), "a0");
}

TEST_P(EngineTest, ALazySumDoesNotKeepItsList) {
  if (GetParam() == Engine::Graph) GTEST_SKIP() << "it evaluates nothing before it is needed";
  loader_.load_prelude();
  const Term program = parse("K (print (show (foldl add 0 (replicate 4000000 3))))");
  workspace_.budget().set_limits({0, workspace_.budget().memory() + (40 << 20), 0, 0});
  EXPECT_EQ(output_of(GetParam(), program, Convention::LazyK, "", {}), "120000000");
}

TEST_P(EngineTest, LongListsOfEveryShapeAreTheSameLists) {
  loader_.load_prelude();
  std::string text;
  for (int i = 0; i < 300; ++i) text += static_cast<char>('a' + (i * i % 26));
  const Term list = parse('"' + text + '"');
  const Term cells = beta_normal_form(terms_, list, Engine::Graph);
  std::vector<Term> lists = {list, cells, compile(terms_, expand_definitions(terms_, list))};
  for (const Basis basis : {Basis::Ski, Basis::Sk, Basis::Bckw})
    lists.push_back(compile(terms_, cells, {Algorithm::Eta, basis}));
  for (const Term each : lists) {
    const Term program = terms_.apply(parse("\\l _. print (append l l)"), each);
    EXPECT_EQ(output_of(GetParam(), program, Convention::LazyK, "", {{1 << 10, 4 << 10}}),
              text + text + "0");
  }
}

TEST_P(EngineTest, NoMemoryIsWritableAndExecutable) {
  const std::unique_ptr<Machine> machine = on(GetParam(), parse("S (S (K S) K) I"));
  ASSERT_EQ(Prober(*machine).pop_numeral(), 2);
  std::ifstream maps("/proc/self/maps");
  int anonymous_code = 0;
  for (std::string line; std::getline(maps, line);) {
    EXPECT_EQ(line.find(" rwx"), std::string::npos) << line;
    anonymous_code += line.find(" r-xp 00000000 00:00 0") != std::string::npos &&
                      line.find('[') == std::string::npos;
  }
  EXPECT_EQ(anonymous_code, GetParam() == Engine::Native ? 1 : 0);
}

const auto kEveryEngine = testing::Values(Engine::Graph, Engine::Portable, Engine::Native);
const auto kEngineName = [](const auto& each) { return name_of(each.param); };
INSTANTIATE_TEST_SUITE_P(All, EngineTest, kEveryEngine, kEngineName);
INSTANTIATE_TEST_SUITE_P(All, RandomEngineTest, kEveryEngine, kEngineName);

}  // namespace
}  // namespace ski
