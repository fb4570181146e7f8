// Random programs that are made together with their types and their values.
#include <map>

#include "evaluate/typed_values.h"
#include "programs/linking.h"
#include "ski/messages.h"
#include "support.h"

namespace ski {
namespace {

struct Tree;

/// Copies share their trees, so copying is no recursion.
class Trees {
 public:
  Trees(std::initializer_list<Tree> trees = {});
  [[nodiscard]] const std::vector<Tree>& operator*() const { return *trees_; }
  [[nodiscard]] const Tree& operator[](std::size_t index) const;
  const std::vector<Tree>* operator->() const { return trees_.get(); }
  void push_back(const Tree& tree);

 private:
  std::shared_ptr<const std::vector<Tree>> trees_;
};

/// A type, as `Pair` of `Nat` and `Bool`; or a value, as `pair` of `1` and `true`.
struct Tree {
  std::string head;
  Trees parts = {};

  // NOLINTBEGIN(misc-no-recursion): the programs are small.
  [[nodiscard]] std::string text(bool is_argument = false) const {
    std::string whole = head;
    if (head == "cons" || head == "nil") {
      whole = "[";
      for (const Tree* rest = this; rest->head == "cons"; rest = &rest->parts[1])
        whole += concat(rest == this ? "" : ", ", rest->parts[0].text());
      return whole + ']';
    }
    for (const Tree& part : *parts) whole += ' ' + part.text(true);
    return is_argument && !parts->empty() ? concat('(', whole, ')') : whole;
  }
};

Trees::Trees(std::initializer_list<Tree> trees)
    : trees_(std::make_shared<std::vector<Tree>>(trees)) {}
const Tree& Trees::operator[](std::size_t index) const { return (*trees_)[index]; }
void Trees::push_back(const Tree& tree) {
  auto longer = std::make_shared<std::vector<Tree>>(*trees_);
  longer->push_back(tree);
  trees_ = std::move(longer);
}

constexpr std::string_view kDeclarations = R"(
data Tree a = Leaf | Node (Tree a) a (Tree a)
data Three a b = Neither | First a | Both b a
size : Tree a -> Nat
size t = case t of Leaf -> 0 | Node l _ r -> succ (add (size l) (size r))
)";

class RandomProgramTest : public TermTest {
 protected:
  struct Written {
    std::string text;
    Tree value;
  };
  struct Bound {
    std::string name;
    std::string type;
    Tree value;
  };

  /// Each constructor of the type, with its fields' types, in the order of the encoding.
  static std::vector<Tree> constructors_of(const Tree& type) {
    const Trees& of = type.parts;
    if (type.head == "Bool") return {{"true"}, {"false"}};
    if (type.head == "List") return {{"cons", {of[0], type}}, {"nil"}};
    if (type.head == "Pair") return {{"pair", of}};
    if (type.head == "Tree") return {{"Leaf"}, {"Node", {type, of[0], type}}};
    return {{"Neither"}, {"First", {of[0]}}, {"Both", {of[1], of[0]}}};
  }

  Tree any_type(int depth, bool may_be_number = true) {
    switch (below(depth == 0 ? 2 : 6)) {
      case 0: return {may_be_number ? "Nat" : "Bool"};
      case 1: return {"Bool"};
      case 2: return {"List", {any_type(depth - 1)}};
      case 3: return {"Tree", {any_type(depth - 1)}};
      default:
        return {below(2) == 0 ? "Pair" : "Three", {any_type(depth - 1), any_type(depth - 1)}};
    }
  }

  Written expression(const Tree& type, int depth) {
    std::vector<const Bound*> fitting;
    for (const Bound& each : scope_) {
      if (each.type == type.text()) fitting.push_back(&each);
    }
    if (!fitting.empty() && below(3) == 0) {
      const Bound& chosen = *fitting[below(fitting.size())];
      return {chosen.name, chosen.value};
    }
    const std::size_t form = depth <= 0 ? 0 : below(7);
    ++forms_[form];
    switch (form) {
      case 1:
      case 2: return by_cases(type, depth - 1);
      case 3: return conditional(type, depth - 1);
      case 4: return with_name(type, depth - 1);
      case 5: return with_definition(type, depth - 1);
      default: return type.head == "Nat" ? number(depth) : constructed(type, depth - 1);
    }
  }

  Written number(int depth) {
    if (depth <= 0 || below(3) == 0) {
      const std::string digits = std::to_string(below(20));
      return {digits, {digits}};
    }
    if (below(2) == 0) {
      const Written tree = expression({"Tree", {any_type(1)}}, depth - 1);
      return {concat("(size ", tree.text, ')'), {std::to_string(size_of(tree.value))}};
    }
    const Written left = expression({"Nat"}, depth - 1);
    const Written right = expression({"Nat"}, depth - 1);
    return {concat(below(2) == 0 ? "(add " + left.text : concat('(', left.text, " succ"), ' ',
                   right.text, ')'),
            {std::to_string(std::stoi(left.value.head) + std::stoi(right.value.head))}};
  }

  static int size_of(const Tree& tree) {
    return tree.parts->empty() ? 0 : 1 + size_of(tree.parts[0]) + size_of(tree.parts[2]);
  }

  Written constructed(const Tree& type, int depth) {
    const std::vector<Tree> all = constructors_of(type);
    const Tree& smallest = type.head == "List" ? all[1] : all[0];
    const Tree& chosen = depth < 0 && type.head != "Bool" ? smallest : all[below(all.size())];
    Written whole{'(' + chosen.head, {chosen.head}};
    for (const Tree& field : *chosen.parts) {
      const Written part = expression(field, depth);
      whole.text += ' ' + part.text;
      whole.value.parts.push_back(part.value);
    }
    return {whole.text + ')', whole.value};
  }

  Written by_cases(const Tree& type, int depth) {
    const Tree subject_type = any_type(2, false);
    const Written subject = expression(subject_type, depth);
    std::vector<Tree> arms = constructors_of(subject_type);
    std::shuffle(arms.begin(), arms.end(), random_);
    const std::size_t written = below(2) == 0 ? arms.size() : 1 + below(arms.size());
    Written whole{concat("(case ", subject.text, " of"), {}};
    for (std::size_t i = 0; i < std::min(written + 1, arms.size()); ++i) {
      const bool is_taken =
          i == written ? whole.value.head.empty() : arms[i].head == subject.value.head;
      const std::size_t outer = scope_.size();
      whole.text += concat(i == 0 ? " " : " | ", i == written ? "_" : arms[i].head);
      for (std::size_t field = 0; i != written && field < arms[i].parts->size(); ++field) {
        const Tree& field_type = arms[i].parts[field];
        whole.text += ' ' + bind(field_type, is_taken ? subject.value.parts[field]
                                                      : expression(field_type, -1).value);
      }
      const Written body = expression(type, depth);
      scope_.resize(outer);
      whole.text += " -> " + body.text;
      if (is_taken) whole.value = body.value;
    }
    return {whole.text + ')', whole.value};
  }

  Written conditional(const Tree& type, int depth) {
    const Written test = expression({"Bool"}, depth);
    const Written yes = expression(type, depth);
    const Written no = expression(type, depth);
    return {below(2) == 0 ? concat("(if ", test.text, " then ", yes.text, " else ", no.text, ')')
                          : concat('(', test.text, ' ', yes.text, ' ', no.text, ')'),
            test.value.head == "true" ? yes.value : no.value};
  }

  Written with_name(const Tree& type, int depth) {
    const Tree own_type = any_type(2);
    const Written value = expression(own_type, depth);
    const std::string name = bind(own_type, value.value);
    const Written body = expression(type, depth);
    scope_.pop_back();
    const std::array forms = {
        concat("(let ", name, " = ", value.text, " in ", body.text, ')'),
        concat("((\\", name, ". ", body.text, ") ", value.text, ')'),
        concat("(let same x = x; ", name, " = same ", value.text, " in same ", body.text, ')')};
    return {forms[below(forms.size())], body.value};
  }

  /// It comes before or after its use, with or without a signature.
  Written with_definition(const Tree& type, int depth) {
    const Tree own_type = any_type(2);
    const Written argument = expression(own_type, depth);
    const std::vector<Bound> outer = std::exchange(scope_, {});
    const std::string parameter = bind(own_type, argument.value);
    const Written body = expression(type, depth);
    scope_ = outer;
    const std::string name = "function_of_" + parameter;
    const std::string text =
        concat(below(2) == 0 ? concat(name, " : ", own_type.text(), " -> ", type.text(), '\n') : "",
               name, ' ', parameter, " = ", body.text, '\n');
    definitions_.insert(below(2) == 0 ? 0 : definitions_.size(), text);
    return {concat('(', name, ' ', argument.text, ')'), body.value};
  }
  // NOLINTEND(misc-no-recursion)

  std::string bind(const Tree& type, const Tree& value) {
    return scope_.emplace_back(Bound{concat("name", ++names_), type.text(), value}).name;
  }

  std::vector<Bound> scope_;
  std::string definitions_;
  std::size_t names_ = 0;
  std::map<std::size_t, int> forms_;
};

TEST_F(RandomProgramTest, HasItsTypeAndItsValueOnEveryEngine) {
  loader_.load_prelude();
  std::vector<Engine> engines = compiling_engines();
  engines.push_back(Engine::Graph);
  int typed = 0;
  const int count = rounds(600);
  for (int round = 0; round < count; ++round) {
    definitions_.clear();
    const Tree type = any_type(3);
    const Written program = expression(type, 4);
    const std::string text =
        concat(kDeclarations, definitions_, "result : ", type.text(), "\nresult = ", program.text);
    const Result<Document> document = attempt([&] { return loader_.read({"<test>", text}); });
    // Where nothing shows that `b` in `b false b` is a Bool, it is taken for a plain function.
    if (!document && document.error().diagnostics[0].code == "type_mismatch") continue;
    ASSERT_TRUE(document) << text << '\n' << document.error().message();
    ++typed;
    const Statement& result = document->statements.back();
    const TypeScheme scheme = loader_.infer(result).type.value_or(TypeScheme());
    for (const Engine engine : engines) {
      ASSERT_EQ(value_text(loader_, result.term, scheme, engine), program.value.text()) << text;
    }
    for (const Term linked :
         {linked_lambda_term(terms_, result.term), linked_combinators(terms_, result.term)})
      ASSERT_EQ(value_text(loader_, linked, scheme, Engine::Graph), program.value.text()) << text;
  }
  EXPECT_GT(typed, count * 98 / 100);
  EXPECT_EQ(forms_.size(), 7U);
}

TEST_F(RandomProgramTest, OneOfAnotherTypeIsRefusedOrHasAValueOfThat) {
  loader_.load_prelude();
  int refused = 0;
  const int count = rounds(600);
  for (int round = 0; round < count; ++round) {
    definitions_.clear();
    const std::string program = expression(any_type(2), 3).text;
    const std::string text = concat(kDeclarations, definitions_, "result : ", any_type(2).text(),
                                    "\nresult = ", program);
    const Result<Document> document = attempt([&] { return loader_.read({"<test>", text}); });
    refused += document ? 0 : 1;
    if (!document) continue;
    EXPECT_TRUE(attempt([&] {
      return value_text(loader_, document->statements.back(), Engine::Auto);
    })) << text;
  }
  EXPECT_GT(refused, count / 2);
  EXPECT_LT(refused, count);
}

}  // namespace
}  // namespace ski
