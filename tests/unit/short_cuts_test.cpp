// The random tests, which are the suites with Random in their names, have to take every short cut.
// That is checked when they have all run in one process. SKI_SHOW_COUNTS=1 prints the counts.

#include "core/short_cuts.h"

#include <cstdlib>
#include <iostream>

#include "native/builtins/constructors.h"
#include "native/builtins/routines.h"
#include "support.h"

namespace ski {
namespace {

class EveryShortCutIsTaken final : public testing::Environment {
 public:
  void TearDown() override {
    // Only machine code counts what routines do.
    if (!kIsChecking || !native::has_machine_code() || !ran_just_the_random_tests()) return;
    list_the_built_ins();
    const std::map<std::string, std::uint64_t> counts = short_cut_counts();
    for (const auto& [name, count] : counts) {
      if (std::getenv("SKI_SHOW_COUNTS") != nullptr) std::cout << count << '\t' << name << '\n';
      EXPECT_NE(count, 0) << "no random test took this short cut: " << name;
    }
    std::cout << counts.size() << " short cuts were counted\n";
  }

 private:
  static bool ran_just_the_random_tests() {
    const testing::UnitTest& tests = *testing::UnitTest::GetInstance();
    for (int i = 0; i < tests.total_test_suite_count(); ++i) {
      const testing::TestSuite& suite = *tests.GetTestSuite(i);
      const bool is_random =
          std::string_view(suite.name()).find("Random") != std::string_view::npos;
      if (suite.test_to_run_count() != (is_random ? suite.total_test_count() : 0)) return false;
    }
    return true;
  }

  /// A built-in's short cuts are listed when its routine is written, which no test may have needed.
  static void list_the_built_ins() {
    using namespace native;
    Budget budget;
    ClosureTable table(budget);
    const Constructors constructors(table);
    for (Slot slot = kFirstRoutine; slot < kFirstCompiledSlot; slot += 1 + table.arity(slot)) {
      for (std::uint32_t count = std::min(table.arity(slot), 1U); count <= table.arity(slot);
           ++count) {
        if (!constructors.has(slot)) builtin_routine(table, slot, count);
      }
    }
  }
};

const testing::Environment* const kEveryShortCutIsTaken =
    testing::AddGlobalTestEnvironment(new EveryShortCutIsTaken);

}  // namespace
}  // namespace ski
