#include <thread>

#include "ski/ski.h"
#include "support.h"

namespace ski {
namespace {

TEST(Api, ParsesCompilesAndEvaluates) {
  Session session;
  const Term flip = *session.compile(*session.parse("\\x y.y x"));
  EXPECT_EQ(*session.print(flip, Notation::Compact), "S(K(SI))K");
  const Term applied =
      *session.apply(*session.apply(flip, *session.parse("a")), *session.parse("f"));
  EXPECT_EQ(*session.evaluate(applied), *session.parse("f a"));
  EXPECT_EQ(*session.print(*session.beta_normal_form(flip)), "λa b.b a");
}

TEST(Api, ErrorsAreValuesAndLeaveTheSessionUsable) {
  Session session;
  const Result<std::size_t> bad = session.define("a = K\nb = (", "lib.ski");
  ASSERT_FALSE(bad);
  EXPECT_EQ(bad.error().diagnostics[0].file, "lib.ski");
  EXPECT_EQ(bad.error().diagnostics[0].line, 2);
  const Term term = *session.parse("S K K x");
  session.set_limits({.max_memory = 8 << 20});
  EXPECT_EQ(session.evaluate(*session.parse(R"((\t.t t t t t t S S) (\f x.f (f x)))")).error().kind,
            ErrorKind::MemoryLimit);
  EXPECT_EQ(session.evaluate(*session.parse("SII(SII)")).error().kind, ErrorKind::Diverges);
  EXPECT_EQ(*session.print(*session.evaluate(term)), "x");
}

TEST(Api, CanBeCancelled) {
  Session session;
  const std::atomic<bool> cancelled = true;
  const Term endless = *session.parse(R"((\t.t t t t t t S S) (\f x.f (f x)))");
  session.watch(&cancelled);
  EXPECT_EQ(session.evaluate(endless).error().kind, ErrorKind::Interrupted);
}

TEST(Api, SessionsOnTwoThreadsShareNothing) {
  const auto work = [](Engine engine, std::string& output) {
    Session session;
    ASSERT_TRUE(session.load_prelude());
    StringIo io("stressed");
    EXPECT_EQ(*session.run(*session.parse("interact (\\s. 1001 reverse s)"), io, Convention::LazyK,
                           engine),
              0);
    output = io.output;
  };
  for (const Engine engine : {Engine::Graph, Engine::Auto}) {
    std::string first;
    std::string second;
    std::thread other(work, engine, std::ref(first));
    work(engine, second);
    other.join();
    EXPECT_EQ(first, "desserts");
    EXPECT_EQ(second, "desserts");
  }
}

}  // namespace
}  // namespace ski
