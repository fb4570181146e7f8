#include "syntax/declarations/data.h"

#include <algorithm>

#include "syntax/declarations/type_text.h"
#include "syntax/tree/statements.h"

namespace ski {
namespace {

// data = "data" Word word* "=" "|"? constructor ("|" constructor)*
// constructor = Word (word | "(" type ")")*
class DataReader {
 public:
  DataReader(Terms& terms, TokenisedText& text, Environment& environment, Origins& origins,
             const std::unordered_set<Symbol>& defined)
      : terms_(terms),
        text_(text),
        environment_(environment),
        origins_(origins),
        defined_(defined) {}

  std::vector<Statement> run() {
    // Types may refer to each other, so all are named before any field is read.
    std::vector<std::pair<DataType*, const Declaration*>> types;
    for (const Declaration& declaration : text_.declarations()) {
      if (declaration.kind != Declaration::Kind::Data) continue;
      const Tokens tokens = declaration.tokens();
      text_.diagnostics().collect_errors([&] {
        types.emplace_back(&name_type(tokens.first(definition_head(tokens))), &declaration);
      });
    }
    for (const auto& type : types)
      text_.diagnostics().collect_errors([&] { add_constructors(*type.first, *type.second); });
    return std::move(statements_);
  }

 private:
  DataType& name_type(Tokens head) {
    const Token name = head[1];
    if (!is_capitalised(spelling(name)))
      fail_at(name, message("bad_type_name", "the name of a type starts with a capital"));
    if (!types_.insert(name.symbol()).second)
      fail_at(name, message("repeated_type", "the type '{}' is declared twice", spelling(name)));
    DataType& type = origins_.data_types.emplace_back(DataType{spelling(name)});
    type.file = text_.source().name();
    environment_.define_type(name.symbol(), type);
    for (const Token parameter : head.subspan(2)) {
      terms_.budget().tick();
      const std::string& word = spelling(parameter);
      if (is_capitalised(word) || is_qualified(word) || is_number(word))
        fail_at(parameter,
                message("bad_type_parameter", "a type's parameter starts in lower case"));
      if (std::count(type.parameters.begin(), type.parameters.end(), word) != 0)
        fail_at(parameter, message("bad_type_parameter", "'{}' is a parameter twice", word));
      type.parameters.push_back(word);
    }
    return type;
  }

  void add_constructors(DataType& type, const Declaration& declaration) {
    // It starts with the `=`, and later with a bar.
    Tokens rest = declaration.tokens().subspan(definition_head(declaration.tokens()));
    const auto is_bar = [&](Token token) {
      return token.is(TokenKind::Connective) && spelling(token) == "|";
    };
    if (rest.size() > 1 && is_bar(rest[1])) rest = rest.subspan(1);
    type.declaration = text_.written(declaration);
    std::vector<Tokens> written;
    while (!rest.empty()) {
      const Tokens tokens(rest.begin() + 1, std::find_if(rest.begin() + 1, rest.end(), is_bar));
      if (tokens.empty() || !tokens[0].is(TokenKind::Word) ||
          !is_capitalised(spelling(tokens[0]))) {
        fail_at(tokens.empty() ? rest[0] : tokens[0],
                message("expected_constructor",
                        "expected a constructor, whose name starts with a capital"));
      }
      type.constructors.push_back({spelling(tokens[0])});
      written.push_back(tokens);
      rest = rest.subspan(tokens.size() + 1);
    }
    for (std::uint32_t i = 0; i < written.size(); ++i) {
      text_.diagnostics().collect_errors([&] { read_fields(type, i, written[i].subspan(1)); });
      define({&type, i}, written[i]);
      statements_.back().declaration = type.declaration;
      statements_.back().is_constructor = true;
    }
  }

  void read_fields(DataType& type, std::uint32_t constructor, Tokens rest) {
    while (!rest.empty()) {
      std::size_t length = 1;
      for (int depth = depth_change(rest[0]); depth > 0 && length < rest.size(); ++length)
        depth += depth_change(rest[length]);
      if (rest[0].is(TokenKind::Arrow))
        fail_at(rest[0], message("unexpected", "a field that is a function needs brackets"));
      TypeScheme field =
          read_type(terms_, text_, environment_, rest.first(length), type.parameters);
      if (field.variables.size() > type.parameters.size()) {
        const std::string& stranger = field.variables[type.parameters.size()];
        fail_at(*std::find_if(rest.begin(), rest.end(),
                              [&](Token token) { return spelling(token) == stranger; }),
                message("unknown_type", "'{}' is no parameter of {}", stranger, type.name));
      }
      type.constructors[constructor].fields.push_back(std::move(field));
      rest = rest.subspan(length);
    }
  }

  void define(ConstructorOf constructor, Tokens tokens) {
    const Symbol name = tokens[0].symbol();
    if (defined_.contains(name) || environment_.defines_itself(name)) {
      fail_at(tokens[0], message("repeated_name", "'{}' is a constructor, and is defined again",
                                 spelling(tokens[0])));
    }
    const TextSpan span(tokens[0].offset(), text_.span(tokens.back()).end);
    const Term term = constructor_term(terms_, constructor);
    origins_.start();
    const Origin origin = origins_.finish(span, name);
    origins_.constructors.emplace(origin.statement, constructor);
    environment_.define(name, term, origin);
    statements_.push_back({Statement::Role::Definition, term, false, span.begin, span.end});
  }

  [[nodiscard]] const std::string& spelling(Token token) const {
    return terms_.spelling(token.symbol());
  }
  [[noreturn]] void fail_at(Token token, Diagnostic error) const {
    text_.source().fail_at(text_.span(token), std::move(error));
  }

  Terms& terms_;
  TokenisedText& text_;
  Environment& environment_;
  Origins& origins_;
  const std::unordered_set<Symbol>& defined_;
  std::unordered_set<Symbol> types_;
  std::vector<Statement> statements_;
};

}  // namespace

std::vector<Statement> declare_data(Terms& terms, TokenisedText& text, Environment& environment,
                                    Origins& origins, const std::unordered_set<Symbol>& defined) {
  return DataReader(terms, text, environment, origins, defined).run();
}

std::unordered_map<std::uint32_t, TypeScheme> read_signatures(Terms& terms, TokenisedText& text,
                                                              const Environment& environment,
                                                              const Origins& origins,
                                                              std::span<Statement> statements) {
  std::unordered_map<std::uint32_t, TypeScheme> signatures;
  const std::vector<Origins::Entry>& entries = origins.entries();
  std::unordered_map<Symbol, std::vector<std::uint32_t>> definitions;
  for (std::uint32_t i = 0; i < entries.size(); ++i) {
    if (!origins.constructors.contains(i)) definitions[entries[i].name].push_back(i);
  }
  const auto attach = [&](const Declaration& declaration) {
    const Tokens tokens = declaration.tokens();
    const Source& source = text.source();
    const std::string& name = terms.spelling(tokens[0].symbol());
    const std::size_t offset = tokens[0].offset();
    if (tokens.size() > 2 && tokens[2].is(TokenKind::Colon))
      source.fail_at(tokens[2].offset(), message("unexpected", "a signature has only one colon"));
    TypeScheme type = read_type(terms, text, environment, tokens.subspan(2));
    const std::vector<std::uint32_t>& own = definitions[tokens[0].symbol()];
    if (own.empty())
      source.fail_at(offset,
                     message("lone_signature", "'{}' has a signature, but no definition", name));
    const auto next = std::partition_point(
        own.begin(), own.end() - 1,
        [&](std::uint32_t statement) { return entries[statement].span.begin < offset; });
    if (!signatures.try_emplace(*next, std::move(type)).second)
      source.fail_at(offset, message("repeated_signature", "'{}' has a signature already", name));
    if (!statements.empty()) statements[*next].declaration = text.written(declaration);
  };
  for (const Declaration& declaration : text.declarations()) {
    if (declaration.kind == Declaration::Kind::Signature)
      text.diagnostics().collect_errors([&] { attach(declaration); });
  }
  return signatures;
}

}  // namespace ski
