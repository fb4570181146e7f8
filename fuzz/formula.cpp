// Any bytes as formulas. The command checks each proof and countermodel itself.
#include "support.h"

void fuzz(const std::string& bytes) {
  ski::Request request;
  request.classical = bytes.size() % 2 == 0;
  request.steps = bytes.size() % 3 == 0;
  request.shortest = bytes.size() % 11 == 0;
  ski::run_fuzzed(ski::prove_command, request, {"", bytes});
}
