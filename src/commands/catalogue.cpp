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
    CommandInfo{"run", nullptr, Operands::Program, "FILE...",
                "Run a program from standard input to standard output",
                "ski run 'main = K (print \"hi\\n\")'\n"
                "echo stressed | ski run 'interact reverse'",
                Limits::for_programs()},
    CommandInfo{"equiv", equiv_command, Operands::Terms, "TERM TERM",
                "Test two terms for extensional equality",
                "ski equiv 'S K K' '\\x.x'\n"
                "ski equiv -p 'add 2 2' 'pow 2 2'"},
    CommandInfo{"type", type_command, Operands::Term, "TERM", "Print the principal simple type",
                "ski type 'S (K S) K'\n"
                "ski type --steps 'S K K'"},
    CommandInfo{"prove", prove_command, Operands::Term, "FORMULA",
                "Print a term that proves a formula, or why there is none",
                "ski prove '(a -> b) -> ~b -> ~a'\n"
                "ski prove --classical '~~a -> a'\n"
                "ski prove --shortest --to metamath 'a -> (a -> b) -> b'"},
    CommandInfo{"verify", verify_command, Operands::Folders, "DERIVATION",
                "Check a derivation step by step",
                "ski verify 'S K S K = K K (S K) = K'\n"
                "ski verify --loose 'S K K x -> x'"},
    CommandInfo{"draw",
                draw_command,
                Operands::Term,
                "TERM",
                "Draw a term, its reduction, or all its reduction paths",
                "ski draw 'S K K x'\n"
                "ski draw --steps 'S (K S) K f g x' -o steps.svg\n"
                "ski draw --paths 'K (I a) (I b)'",
                {.max_steps = kTraceLimits.max_steps, .max_output = 16 << 20}},
    CommandInfo{"find",
                find_command,
                Operands::Terms,
                "EQUATION...",
                "Print a smallest term that satisfies the equations",
                "ski find 'F x y = y x'\n"
                "ski find -p 'F true = false' 'F false = true'\n"
                "ski find --all --basis bckw '\\f x.f (f x)'",
                {.max_steps = 2000, .timeout_seconds = 60}},
    CommandInfo{"census",
                census_command,
                Operands::None,
                "--leaves N",
                "Reduce every term of a size and tabulate",
                "ski census --leaves 1..7\n"
                "ski census --basis s --leaves 7 --list unknown\n"
                "ski census --leaves 7 -o sizes.svg",
                {.max_steps = 30'000, .timeout_seconds = 0}},
};

}  // namespace

std::span<const CommandInfo> catalogue() { return kCommands; }

const CommandInfo* command_named(std::string_view name) {
  for (const CommandInfo& info : kCommands) {
    if (info.name == name) return &info;
  }
  return nullptr;
}

}  // namespace ski
