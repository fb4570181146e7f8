#include "evaluate/typed_values.h"

#include <algorithm>

#include "core/trial.h"
#include "evaluate/scheduler.h"
#include "evaluate/thresholds.h"
#include "run/beta_normal.h"
#include "run/digits.h"
#include "run/prober.h"
#include "syntax/lexing/quotes.h"
#include "types/mismatches.h"
#include "types/store.h"

namespace ski {
namespace {

/// The machine holds the values that are still to be printed, the next one on top.
class ValuePrinter {
 public:
  ValuePrinter(Loader& loader, Machine& machine, std::size_t max_length)
      : loader_(loader),
        terms_(loader.terms()),
        machine_(machine),
        prober_(machine),
        max_length_(max_length),
        store_(terms_.budget()),
        tasks_(terms_.budget()) {}

  std::string run(const TypeScheme& type) {
    tasks_.push({Task::Value, store_.instance(type, store_.variables(type.variables.size(), 0))});
    while (!tasks_.empty() && text_.size() <= max_length_) {
      const auto [task, of] = tasks_.pop();
      switch (task) {
        case Task::Field: text_ += ' '; [[fallthrough]];
        case Task::Value: value(of, task == Task::Field); break;
        case Task::Rest: rest_of_list(of); break;
        case Task::Close: text_ += ')'; break;
      }
      terms_.budget().check_output(text_.size());
    }
    return tasks_.empty() ? std::move(text_) : text_ + std::string(kLeftOut);
  }

  /// For a constructor that no name in force means.
  std::optional<Diagnostic> note;

 private:
  enum class Task : std::uint8_t { Value, Field, Rest, Close };
  struct Step {
    Task task;
    types::Type type = {};
  };

  void value(types::Type type, bool is_field) {
    if (!store_.is_data(type)) return normal_form(type, is_field);
    std::vector<types::Type> arguments;
    const DataType& data = store_.data_type(type, arguments);
    const BuiltInTypes& built_in = built_in_types();
    if (data.constructors.empty()) return number(type, &data == &built_in.character);
    if (&data == &built_in.list) {
      std::vector<types::Type> none;
      if (store_.is_data(arguments[0]) &&
          &store_.data_type(arguments[0], none) == &built_in.character)
        return text(type);
      text_ += '[';
      return rest_of_list(type);
    }
    std::vector<std::uint32_t> fields;
    fields.reserve(data.constructors.size());
    for (const DataType::Constructor& each : data.constructors)
      fields.push_back(static_cast<std::uint32_t>(each.fields.size()));
    const std::optional<std::uint32_t> index = prober_.open_constructor(fields);
    if (!index) fail_not(type);
    if (is_field && fields[*index] != 0) text_ += '(', tasks_.push({Task::Close});
    text_ += name_in_force({&data, *index});
    const std::vector<TypeScheme>& written = data.constructors[*index].fields;
    for (auto field = written.rbegin(); field != written.rend(); ++field)
      tasks_.push({Task::Field, store_.instance(*field, arguments)});
  }

  void rest_of_list(types::Type list) {
    if (!has_next_item(list)) return void(text_ += ']');
    if (text_.back() != '[') text_ += ", ";
    tasks_.push({Task::Rest, list});
    tasks_.push({Task::Value, store_.to(list)});
  }

  bool has_next_item(types::Type list) {
    const ListShape shape = prober_.open_list();
    if (shape == ListShape::Other) fail_not(list);
    return shape == ListShape::Pair;
  }

  Natural pop_number(types::Type type) {
    std::optional<Natural> number = prober_.pop_numeral();
    if (!number) fail_not(type);
    return std::move(*number);
  }

  void number(types::Type type, bool is_character) {
    const Natural number = pop_number(type);
    text_ += is_character && number < 0x80
                 ? quoted_bytes(std::string(1, static_cast<char>(clamped(number))), '\'')
                 : digits_of(terms_.budget(), number);
  }

  /// It goes on as a list if an item is no byte.
  void text(types::Type list) {
    std::string bytes;
    while (has_next_item(list)) {
      const Natural item = pop_number(store_.to(list));
      if (item > UINT8_MAX) {
        text_ += '[';
        for (const char byte : bytes) text_ += concat(+static_cast<unsigned char>(byte), ", ");
        text_ += digits_of(terms_.budget(), item);
        return tasks_.push({Task::Rest, list});
      }
      bytes += static_cast<char>(clamped(item));
      terms_.budget().check_output(text_.size() + bytes.size());
      if (text_.size() + bytes.size() > max_length_) {
        (text_ += quoted_bytes(bytes, '"')).pop_back();
        return tasks_.push({Task::Rest, list});
      }
    }
    text_ += quoted_bytes(bytes, '"');
  }

  void normal_form(types::Type type, bool is_field) {
    const Term term = pop_beta_normal_form(terms_, machine_, Prober::kAtoms, max_length_);
    if (term == kNoTerm) fail_not(type);
    const bool has_brackets = is_field && terms_.kind(term) != Kind::Variable;
    text_ += concat(has_brackets ? "(" : "", loader_.show(term, Notation::Lambda),
                    has_brackets ? ")" : "");
  }

  const std::string& name_in_force(ConstructorOf constructor) {
    const std::string& own = constructor.get().name;
    if (constructor.type->file.empty()) return own;
    std::string& name = names_[&constructor.get()];
    if (!name.empty()) return name;
    const Environment& environment = loader_.environment();
    const auto means_it = [&](std::string_view word) {
      const Meaning* meaning = environment.meaning(terms_.find_symbol(word));
      return meaning != nullptr && meaning->rival == nullptr &&
             constructor_at(meaning->origin) == constructor;
    };
    if (means_it(own)) return name = own;
    for (const std::string_view word : environment.names(terms_)) {
      if (word.ends_with(own) && means_it(word) && (name.empty() || word < name)) name = word;
    }
    if (!name.empty()) return name;
    note = message("constructor_not_in_force",
                   "'{}' is the constructor from {}, and no name here means it", own,
                   constructor.type->file);
    return name = own;
  }

  [[noreturn]] void fail_not(types::Type type) {
    fail(ErrorKind::No, message("wrong_kind_of_value", "{} does not behave as its type, {}, says",
                                text_.empty() ? "the result" : "a part of the result",
                                types::quoted_type(store_, type))
                            .with(set_option("decoding", "term", "to see it")));
  }

  Loader& loader_;
  Terms& terms_;
  Machine& machine_;
  Prober prober_;
  std::size_t max_length_;
  types::Store store_;
  Buffer<Step> tasks_;
  std::string text_;
  std::unordered_map<const DataType::Constructor*, std::string> names_;
};

}  // namespace

std::string value_text(Loader& loader, Term term, const TypeScheme& type, Engine engine,
                       std::size_t max_length) {
  std::optional<Diagnostic> note;
  // A part may be given as its β-normal form, in which η-redexes count.
  std::string text = read_value(loader.terms(), term, {Question::Kind::Value, engine, Eta::Keep},
                                [&](Machine& machine) {
                                  ValuePrinter printer(loader, machine, max_length);
                                  std::string printed = printer.run(type);
                                  note = printer.note;
                                  return printed;
                                });
  if (note && max_length == SIZE_MAX) loader.notes().add(*note);
  return text;
}

InferredType type_or_fail(Loader& loader, const Statement& statement) {
  InferredType inferred = loader.infer(statement);
  if (inferred.type) return inferred;
  Diagnostic error = inferred.fault->reason;
  const Terms& terms = loader.terms();
  const std::string& name = inferred.fault->name;
  const bool is_own =
      statement.role == Statement::Role::Definition && terms.label(statement.term) == name;
  if (!name.empty() && !is_own) error.message.insert(0, concat("in ", quote_word(name), ": "));
  fail(ErrorKind::No, std::move(error));
}

std::string value_text(Loader& loader, const Statement& statement, Engine engine) {
  const Result<InferredType> inferred = attempt([&] { return type_or_fail(loader, statement); });
  if (!inferred) {
    Error error = inferred.error();
    if (error.kind == ErrorKind::No)
      error.diagnostics[0].advice = {set_option("decoding", "list", "to read it without a type")};
    throw Failure(std::move(error));
  }
  if (inferred->fault) loader.notes().add(inferred->fault->as_note());
  return value_text(loader, statement.term, inferred->type.value_or(TypeScheme()), engine);
}

std::string short_value_text(Loader& loader, const Statement& statement) {
  constexpr std::size_t kLongest = 200;
  return try_for_steps(loader.terms().budget(), threshold::kStepsToDescribe,
                       [&] {
                         const InferredType inferred = loader.infer(statement);
                         if (!inferred.type || inferred.fault || !inferred.assumptions.empty())
                           return std::string();
                         // Functions inside a value are no easier to read as λs than they were.
                         const std::vector<TypeScheme::Node>& nodes = inferred.type->nodes;
                         const bool is_data =
                             nodes.back().kind != TypeScheme::Kind::Variable &&
                             std::none_of(nodes.begin(), nodes.end(),
                                          [](const TypeScheme::Node& node) {
                                            return node.kind == TypeScheme::Kind::Function;
                                          });
                         return is_data ? value_text(loader, statement.term, *inferred.type,
                                                     Engine::Graph, kLongest)
                                        : "";
                       })
      .value_or("");
}

}  // namespace ski
