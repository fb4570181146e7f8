#include <iterator>
#include <sstream>

#include "commands/catalogue.h"
#include "commands/quantities.h"

namespace ski::commands {
namespace {

struct FindFlags {
  std::optional<std::string> basis;
  std::optional<std::pair<std::uint32_t, std::uint32_t>> leaves;
  std::optional<std::string> unknowns;
  bool all = false;

  void declare(OptionTable& table) {
    table.file();
    table.definitions();
    table.to();
    table.output();
    table.value("basis", "COMBINATORS", basis, as_given,
                "What to build terms from, such as sk, s, or B,M,T; sk by default");
    table.value("unknowns", "NAMES", unknowns, as_given, "What to solve for, such as P,Q");
    table.value("leaves", "N", leaves, parse_range, "The largest size to try");
    table.flag("all", all, "List every smallest term");
    table.workers();
  }
};

std::vector<std::string> unknowns_of(const FindFlags& flags) {
  std::string text = flags.unknowns.value_or("");
  std::replace(text.begin(), text.end(), ',', ' ');
  std::istringstream words(text);
  return {std::istream_iterator<std::string>(words), {}};
}

class FoundPrinter {
 public:
  FoundPrinter(Context& context, const FindFlags& flags, const Found& found)
      : context_(context), flags_(flags), found_(found) {
    for (const Term term : found.undecided_examples)
      undecided_.push_back(context.session.print(term, Notation::Compact).value());
  }

  void report_solutions() {
    if (found_.has_other_reading) note_question();
    const std::vector<std::string> unknowns = unknowns_of(flags_);
    for (std::size_t i = 0; i < found_.solutions.size(); ++i)
      show(found_.solutions[i], true, unknowns.size() > 1 ? unknowns[i % unknowns.size()] : "");
    const std::string size = count_of(found_.exhausted_leaves + 1, "leaf", "leaves");
    note(found_.undecided == 0 ? size + ", proven minimal"
                               : concat(size, ", minimal but for ", undecided("smaller ")));
    if (found_.undecided_of_same_size != 0) {
      note(count_of(found_.undecided_of_same_size, "candidate") +
           " of this size ran out of budget");
    }
  }

  void report_none() {
    if (found_.lacking.empty()) {
      note(concat("no term of up to ", count_of(found_.exhausted_leaves, "leaf", "leaves"),
                  " is a solution", found_.undecided == 0 ? "" : ", but for " + undecided("")));
    } else {
      note(concat("no term, of any size, is a solution: no combinator of the basis can ",
                  found_.lacking, " an argument"));
    }
    if (found_.has_other_reading) note_question();
    if (!found_.upper_bound) return;
    show(*found_.upper_bound, false);
    note(concat(count_of(size_of(*found_.upper_bound), "leaf", "leaves"),
                " by bracket abstraction, which is only an upper bound"));
  }

 private:
  void note(std::string message) { context_.reporter.note({std::move(message)}); }
  std::uint64_t size_of(Term term) {
    return static_cast<std::uint64_t>(context_.session.size(term).value());
  }

  void note_question() {
    std::string question;
    for (const auto [left, right] : found_.equations) {
      question += concat(question.empty() ? "" : "; ", context_.as_read(left), " = ",
                         context_.as_read(right));
    }
    note(concat("the question was read as ", question, ", to be solved for ", found_.unknown));
  }

  [[nodiscard]] std::string undecided(std::string_view adjective) const {
    std::string text = count_of(found_.undecided, concat(adjective, "candidate")) +
                       " that ran out of budget (--max-steps):";
    for (const std::string& term : undecided_) text += concat(' ', term, ',');
    text.pop_back();
    return found_.undecided > undecided_.size() && !undecided_.empty() ? text + ", …" : text;
  }

  void show(Term term, bool is_from_search, const std::string& name = "") {
    if (context_.options.writes_program_file() && !flags_.all && name.empty()) {
      context_.reporter.result(context_.program_file(Document::of(term)));
      return;
    }
    Record record{context_.show(term),
                  {{"leaves", size_of(term)},
                   {"minimal", is_from_search && found_.undecided == 0},
                   {"upper_bound", !is_from_search},
                   {"exhausted_leaves", found_.exhausted_leaves},
                   {"undecided", found_.undecided},
                   {"undecided_examples", Value::List(undecided_.begin(), undecided_.end())}},
                  "result"};
    record.term = term;
    if (!name.empty()) {
      record.replace_text(concat(name, " = ", record.text, ';'));
      record.fields.push_back({"name", name});
    }
    context_.reporter.result(record);
  }

  Context& context_;
  const FindFlags& flags_;
  const Found& found_;
  std::vector<std::string> undecided_;
};

Status run_find(Context& context, const FindFlags& flags) {
  context.check_output_file({.is_one_term = !flags.all && unknowns_of(flags).size() < 2});
  if (flags.leaves && flags.leaves->first != flags.leaves->second && flags.leaves->first > 1) {
    context.reporter.note({"the start of --leaves has no effect: find tries every size from 1"});
  }
  const FindOptions options{flags.basis.value_or("sk"),
                            flags.leaves ? std::optional(flags.leaves->second) : std::nullopt,
                            flags.all,
                            context.session.limits().max_steps,
                            context.options.reading().names,
                            context.resources,
                            unknowns_of(flags)};
  const Found found = context.session.find(context.inputs, options).value();
  if (context.resources.is_subordinate()) return Status::Yes;

  FoundPrinter printer(context, flags, found);
  if (!found.solutions.empty()) {
    printer.report_solutions();
    return Status::Yes;
  }
  printer.report_none();
  if (found.limit) throw Failure(*found.limit);
  return found.undecided == 0 ? Status::No : Status::Unknown;
}

}  // namespace

}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::find_command() {
  return {"find",
          make_action<FindFlags, run_find>,
          Purpose::Searching,
          Operands::Terms,
          "EQUATION...",
          "Print a smallest term that satisfies the equations",
          "ski find 'F x y = y x'\n"
          "ski find -p 'F true = false' 'F false = true'\n"
          "ski find --all --basis bckw '\\f x.f (f x)'",
          {.max_steps = 2000, .timeout_seconds = 60},
          kShell | kRepl};
}
