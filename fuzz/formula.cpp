// Any bytes as formulas. The command checks each proof and countermodel itself.
#include "support.h"

using namespace ski;

void fuzz(const std::string& bytes) {
  run_fuzzed("prove",
             {{"classical", on_if(bytes.size() % 2 == 0)},
              {"steps", on_if(bytes.size() % 3 == 0)},
              {"shortest", on_if(bytes.size() % 11 == 0)}},
             {"", bytes});
}
