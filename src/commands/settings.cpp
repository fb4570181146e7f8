#include "commands/settings.h"

#include <array>

#include "commands/choices.h"
#include "commands/quantities.h"
#include "core/failure.h"
#include "core/text.h"
#include "syntax/letters.h"

namespace ski {
namespace {

constexpr std::string_view kEveryCommand = "*";
constexpr std::string_view kReaders =
    "eval trace compile run equiv type verify draw find census repl";
constexpr std::string_view kPrinters = "eval trace compile equiv prove verify find census repl";
constexpr std::string_view kWriters = "eval trace compile equiv type prove verify draw find census";

bool is_on(std::string_view value) {
  constexpr std::array<std::string_view, 2> kStates = {"off", "on"};
  return find_choice(kStates, value) == 1;
}

template <bool Request::* Flag>
Option flag(std::string_view name, std::string_view commands, std::string_view help) {
  return {name, 0, "", {}, commands, help, [](Settings& settings, std::string_view value) {
            settings.request.*Flag = is_on(value);
          }};
}

template <class Choice, auto Member>
Option choice(std::string_view name, std::string_view value, std::string_view commands,
              std::string_view help) {
  return {name,
          0,
          value,
          choice_names(Choice{}),
          commands,
          help,
          [](Settings& settings, std::string_view text) {
            settings.request.*Member = parse_choice<Choice>(text);
          }};
}

template <auto Member, auto Parse>
Option limit(std::string_view name, std::string_view value, std::string_view help) {
  return {name, 0, value, {}, kEveryCommand, help, [](Settings& settings, std::string_view text) {
            settings.*Member = Parse(text);
          }};
}

std::vector<Option> make_options() {
  using Text = std::string_view;
  return {
      {"file",
       'f',
       "FILE",
       {},
       "eval trace compile run equiv type prove verify draw find",
       "Read the input from a file; - is standard input",
       [](Settings& settings, Text path) { settings.files.emplace_back(path); }},
      {"load",
       'l',
       "FILE",
       {},
       kReaders,
       "Load definitions first",
       [](Settings& settings, Text path) { settings.libraries.emplace_back(path); }},
      {"prelude",
       'p',
       "",
       {},
       kReaders,
       "Load the built-in library, and read digits as numerals",
       [](Settings& settings, Text value) { settings.prelude = is_on(value); }},
      choice<Format, &Request::from>("from", "FORMAT",
                                     "eval trace compile run equiv type prove draw repl",
                                     "The notation of the input"),
      choice<Names, &Request::names>("names", "RULE", kReaders,
                                     "Whether xy is two letters or one word"),
      choice<Notation, &Request::to>("to", "NOTATION", kPrinters, "The notation of the output"),
      {"output",
       'o',
       "FILE",
       {},
       kWriters,
       "Write there, atomically; the extension picks the format",
       [](Settings& settings, Text path) { settings.request.output_name = path; }},
      {"json",
       0,
       "",
       {},
       kEveryCommand,
       "Print one JSON object for each result or error",
       [](Settings& settings, Text value) { settings.json = is_on(value); }},
      flag<&Request::stats>("stats", "eval trace compile run repl",
                            "Report steps, time, memory and size on standard error"),

      choice<Decoding, &Request::as>("as", "KIND", "eval repl",
                                     "Decode the result by how it behaves"),
      choice<Strategy, &Request::strategy>("strategy", "ORDER", "eval trace draw repl",
                                           "Which redex comes next"),
      flag<&Request::beta>("beta", "trace draw repl", "Step a λ-term by β-reduction"),
      flag<&Request::stack>("stack", "trace repl",
                            "Show the stack machine's term and stack at each move"),
      flag<&Request::explain>("explain", "trace repl", "Add step numbers and rules"),

      choice<Algorithm, &Request::algorithm>("algorithm", "NAME", "compile repl",
                                             "How λs become combinators"),
      choice<Basis, &Request::basis>("basis", "BASIS", "compile repl", "The combinators to use"),
      flag<&Request::steps>(
          "steps", "compile type prove draw repl",
          "Show each step: of the translation, the Hilbert proof or the reduction"),
      flag<&Request::strip>("strip", "compile", "Leave names out of a .skb file"),

      choice<Convention, &Request::io>("io", "CONVENTION", "run compile",
                                       "How input and output are encoded"),
      choice<Engine, &Request::engine>("engine", "ENGINE", "run eval repl", "The evaluator to use"),
      flag<&Request::dump>("dump", "run", "Print the native engine's routines instead of running"),

      flag<&Request::typed>("typed", "eval repl",
                            "Refuse a term without a type, so that what runs ends"),
      flag<&Request::classical>("classical", "prove repl", "Add Peirce's law"),
      flag<&Request::shortest>("shortest", "prove repl",
                               "Search for a proof with the fewest leaves"),
      flag<&Request::loose>("loose", "verify", "Allow any number of steps between two terms"),

      flag<&Request::shared>("shared", "draw repl", "Draw each repeated subterm once"),
      flag<&Request::paths>("paths", "draw repl", "Draw every order of reduction, as one graph"),
      flag<&Request::growth>("growth", "draw repl", "Plot the size against the step"),
      flag<&Request::dot>("dot", "draw repl", "Print Graphviz's DOT language"),
      {"max-nodes",
       0,
       "COUNT",
       {},
       "draw repl",
       "Draw up to this many nodes; 0 for no limit",
       [](Settings& settings, Text text) { settings.request.max_nodes = parse_count(text); }},

      {"basis",
       0,
       "COMBINATORS",
       {},
       "find census",
       "What to build terms from, such as sk, s, or B,M,T; sk by default",
       [](Settings& settings, Text text) { settings.request.combinators = text; }},
      {"leaves",
       0,
       "N",
       {},
       "find census",
       "The sizes to count, as N or A..B; for find, the largest to try",
       [](Settings& settings, Text text) { settings.request.leaves = parse_range(text); }},
      flag<&Request::all>("all", "find", "List every smallest term"),
      flag<&Request::csv>("csv", "census", "Print comma-separated values"),
      choice<Listing, &Request::list>("list", "KIND", "census",
                                      "Print these terms instead of the table"),
      {"jobs",
       'j',
       "COUNT",
       {},
       "find census",
       "Threads to use; by default one for each core that may be used, or one for each MPI rank",
       [](Settings& settings, Text text) {
         settings.request.facilities.threads = parse_count(text);
       }},
      {"no-mpi",
       0,
       "",
       {},
       "find census",
       "Do the whole job here, even under mpirun or srun",
       [](Settings& settings, Text value) { settings.uses_mpi = !is_on(value); }},
      {"checkpoint",
       0,
       "FILE",
       {},
       "find census",
       "Save progress there, and resume from it",
       [](Settings& settings, Text path) { settings.request.facilities.checkpoint_name = path; }},

      limit<&Settings::max_steps, parse_count>("max-steps", "COUNT",
                                               "Stop after this many steps; 0 for no limit"),
      limit<&Settings::max_memory, parse_bytes>("max-memory", "SIZE",
                                                "Use at most this much memory; 0 for no limit"),
      limit<&Settings::max_output, parse_bytes>(
          "max-output", "SIZE", "Print at most this much for a term; 0 for no limit"),
      limit<&Settings::timeout, parse_seconds>("timeout", "SECONDS",
                                               "Stop after this long; 0 for no limit"),
  };
}

}  // namespace

bool Option::is_for(std::string_view command) const {
  return commands == kEveryCommand ||
         concat(' ', commands, ' ').find(concat(' ', command, ' ')) != std::string::npos;
}

std::span<const Option> options() {
  static const std::vector<Option> table = make_options();
  return table;
}

const Option& find_option(std::string_view command, std::string_view name) {
  for (const Option& option : options()) {
    if (option.name == name && option.is_for(command)) return option;
  }
  fail(ErrorKind::BadInput, concat("there is no option ", quote_word(name), " here"));
}

void set_option(Settings& settings, std::string_view command, std::string_view name,
                std::string_view value) {
  const Option& option = find_option(command, name);
  const Result<bool> done = attempt([&] { return option.apply(settings, value), true; });
  if (!done) fail(ErrorKind::BadInput, concat("--", name, ": ", done.error().message()));
  settings.request.has_step_limit = settings.max_steps.has_value();
  settings.request.has_output_limit = settings.max_output.has_value();
}

void give_option(Settings& settings, std::string_view command, std::string_view name,
                 std::string_view value) {
  set_option(settings, command, name, value);
  const bool accumulates = name == "file" || name == "load";
  const auto is_overruled = [&](const auto& earlier) {
    return earlier.first == name && earlier.second != value;
  };
  if (!accumulates && std::erase_if(settings.given_values, is_overruled) != 0) {
    settings.overruled.emplace_back(name);
  }
  settings.given_values.emplace_back(name, value);
  settings.request.given.emplace_back(name);
}

}  // namespace ski
