#include <algorithm>
#include <array>

#include "commands/catalogue.h"
#include "commands/quantities.h"

namespace ski::commands {
namespace {

struct CensusFlags {
  std::optional<std::string> basis;
  std::optional<std::pair<std::uint32_t, std::uint32_t>> leaves;
  bool csv = false;
  std::optional<TermClass> list;

  void declare(OptionTable& table) {
    table.definitions();
    table.to();
    table.output();
    table.value("basis", "COMBINATORS", basis, as_given,
                "What to build terms from, such as sk, s, or B,M,T; sk by default");
    table.value("leaves", "N", leaves, parse_range, "The sizes to count, as N or A..B");
    table.flag("csv", csv, "Print comma-separated values");
    table.choice("list", "KIND", list, "Print these terms instead of the table");
    table.workers();
  }
};

constexpr std::array kColumns = {"leaves",         "terms",
                                 "normal",         "halting",
                                 "diverging",      "unknown",
                                 "typable",        "largest_normal_form",
                                 "most_steps",     "largest_normal_form_term",
                                 "most_steps_term"};
constexpr std::array<std::size_t, kColumns.size()> kWidths = {6,  12, 10, 12, 9, 10,
                                                              11, 19, 10, 0,  0};

std::string format_row(const std::array<std::string, kColumns.size()>& cells, bool is_csv) {
  constexpr std::size_t kTermWidth = 26;
  std::string text;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i != 0) text += is_csv ? "," : "  ";
    if (!is_csv) text.append(kWidths[i] - std::min(kWidths[i], cells[i].size()), ' ');
    text += cells[i];
    if (!is_csv && i + 2 == cells.size())
      text.append(kTermWidth - std::min(kTermWidth, cells[i].size()), ' ');
  }
  return text;
}

Record record_of_row(Context& context, const CensusRow& row, bool is_csv) {
  Record record;
  std::array<std::string, kColumns.size()> cells;
  const auto put = [&](Value value, std::string text) {
    cells[record.fields.size()] = std::move(text);
    record.fields.push_back({kColumns[record.fields.size()], std::move(value)});
  };
  for (const std::uint64_t count : {std::uint64_t{row.leaves}, row.terms, row.normal, row.halting,
                                    row.diverging, row.unknown, row.typable}) {
    put(count, std::to_string(count));
  }
  const std::array champions = {row.largest_normal_form, row.most_steps};
  for (const auto& champion : champions) {
    champion ? put(champion->score, describe_number(champion->score)) : put({}, "");
  }
  const Notation notation = context.options.to.value_or(Notation::Compact);
  for (const auto& champion : champions) {
    const std::string text =
        champion ? context.session.print(champion->term, notation).value() : "";
    put(champion ? Value(text) : Value(), text);
  }
  record.text = format_row(cells, is_csv);
  return record;
}

Status run_census(Context& context, const CensusFlags& flags) {
  const SharedOptions& shared = context.options;
  if (!flags.leaves) fail(ErrorKind::BadInput, "say which terms with --leaves N or --leaves A..B");
  const bool plots = shared.writes_picture();
  if (plots && flags.list) fail(ErrorKind::BadInput, "a list cannot be written as a picture");
  context.check_output_file({.is_picture = true, .is_table = !flags.list});
  context.note_idle(!flags.basis, {"prelude", "load"}, "no --basis names a definition");
  context.note_idle(shared.libraries.empty(), {"names"}, "no text is read");
  context.note_idle(flags.list || plots || shared.json, {"csv"}, "there is no table");
  context.note_idle(plots, {"to"}, "a chart has no terms");

  const bool is_csv = flags.csv || extension_of(shared.output) == ".csv";
  CensusOptions options{flags.leaves->first,
                        flags.leaves->second,
                        flags.basis.value_or("sk"),
                        context.session.limits().max_steps,
                        flags.list,
                        context.resources};
  if (flags.list) {
    options.on_term = [&](Term term, std::uint32_t leaves) {
      context.reporter.result({context.show(term), {{"leaves", leaves}}, "term"});
      return false;
    };
  } else if (!plots) {
    options.on_start = [&] {
      std::array<std::string, kColumns.size()> heading;
      std::copy(kColumns.begin(), kColumns.end(), heading.begin());
      context.reporter.result({format_row(heading, is_csv)});
    };
    options.on_row = [&](const CensusRow& row) {
      context.reporter.result(record_of_row(context, row, is_csv));
    };
  }
  const std::vector<CensusRow> rows = context.session.census(options).value();
  if (plots)
    context.reporter.result({context.session.draw_census(rows).value().text, {}, "dot", {}, true});
  return Status::Yes;
}

}  // namespace

}  // namespace ski::commands

ski::commands::CommandInfo ski::commands::census_command() {
  return {"census",
          make_action<CensusFlags, run_census>,
          Operands::None,
          "--leaves N",
          "Reduce every term of a size and tabulate",
          "ski census --leaves 1..7\n"
          "ski census --basis s --leaves 7 --list unknown\n"
          "ski census --leaves 7 -o sizes.svg",
          {.max_steps = 30'000, .timeout_seconds = 0},
          kShell | kRepl};
}
