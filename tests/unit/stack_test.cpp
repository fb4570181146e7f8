// The library needs no more of a thread's stack than docs/embedding.md says.
#include <pthread.h>

#include <functional>
#include <string>

#include "ski/ski.h"
#include "support.h"

namespace ski {
namespace {

constexpr std::size_t kStatedStack = 1 << 20;
// AddressSanitizer puts a gap around every local variable.
#if defined(__SANITIZE_ADDRESS__)
constexpr std::size_t kStackFactor = 8;
#elif defined(__has_feature)
constexpr std::size_t kStackFactor = __has_feature(address_sanitizer) ? 8 : 1;
#else
constexpr std::size_t kStackFactor = 1;
#endif

void on_stated_stack(std::function<void()> work) {
  pthread_attr_t attributes;
  ASSERT_EQ(pthread_attr_init(&attributes), 0);
  ASSERT_EQ(pthread_attr_setstacksize(&attributes, kStatedStack * kStackFactor), 0);
  const auto start = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_t thread{};
  ASSERT_EQ(pthread_create(&thread, &attributes, start, &work), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

/// `function (function (… innermost))`.
std::string nested_calls(const std::string& function, std::size_t depth,
                         const std::string& innermost) {
  std::string text;
  for (std::size_t i = 0; i < depth; ++i) text += function + " (";
  return text + innermost + std::string(depth, ')');
}

TEST(Stack, IsEnoughForDeepTerms) {
  on_stated_stack([] {
    constexpr std::size_t kDepth = 20'000;
    Session session;
    const Term identity = session.parse("I").value();
    const Term term = session.parse(nested_calls("(\\x.x)", kDepth, "I")).value();
    EXPECT_EQ(session.parse(session.print(term).value()).value(), term);
    EXPECT_EQ(session.evaluate(session.compile(term).value()).value(), identity);
    EXPECT_EQ(session.compare(term, identity).value().answer, Answer::Yes);
    EXPECT_EQ(session.print_formula(session.type(term).value().type).value(), "a -> a");
    const Term count = session.parse(nested_calls("S (S (K S) K)", kDepth, "K I")).value();
    EXPECT_EQ(session.as_number(count).value(), kDepth);
  });
}

// These take the specialiser, whose recursion is the deepest, to its bound.
TEST(Stack, IsEnoughForHotLoopsWithLongBodies) {
  on_stated_stack([] {
    Session session;
    session.load_prelude().value();
    for (const std::string& text :
         {"100000 (\\a." + nested_calls("eq a 0 1", 100, "succ a") + ") 0",
          "go n a = iszero n a (" + nested_calls("eq n 1000000 a", 100, "go (pred n) (succ a)") +
              "); go 100000 0"}) {
      EXPECT_EQ(session.as_number(session.parse(text).value()).value(), 100'000);
    }
  });
}

}  // namespace
}  // namespace ski
