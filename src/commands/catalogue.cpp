#include "commands/catalogue.h"

#include <array>

#include "commands/trace.h"

namespace ski {
namespace {

constexpr std::array kCommands = {
    CommandInfo{"eval", eval_command, Operands::Term, "TERM", "Print the normal form",
                "ski eval 'S K K x'\n"
                "ski eval --to lambda 'S (K S) K'\n"
                "ski eval -p 'add 2 (mul 3 4)'"},
    CommandInfo{"trace", trace_command, Operands::Term, "TERM", "Print the term after each step",
                "ski trace --explain 'S K S K'\n"
                "ski trace --stack 'S K K x'\n"
                "ski trace --beta '(\\x y.x) y'",
                kTraceLimits},
    CommandInfo{"compile", compile_command, Operands::Term, "TERM",
                "Translate λ to combinators, or one notation to another",
                "ski compile --steps '\\x y.y x'\n"
                "ski compile --algorithm best --basis sk '\\f g x.f (g x)'\n"
                "ski compile -p 'K (print \"hi\\n\")' -o hi.lazy"},
    CommandInfo{"run", nullptr, Operands::Program, "FILE",
                "Run a program from standard input to standard output",
                "ski run 'main = K (print \"hi\\n\")'\n"
                "echo stressed | ski run 'interact reverse'",
                Limits::for_programs()},
};

}  // namespace

std::span<const CommandInfo> catalogue() { return kCommands; }

const CommandInfo* find_command(std::string_view name) {
  for (const CommandInfo& info : kCommands) {
    if (info.name == name) return &info;
  }
  return nullptr;
}

}  // namespace ski
