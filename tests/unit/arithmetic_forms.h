// What random arithmetic is made of: each form as text under the prelude, beside what it means in
// plain integers. The meanings share no code with any engine.

#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace ski::plain {

__extension__ using Integer = unsigned __int128;

/// The expression has no value that is worth comparing.
struct NoValue {};

inline std::string decimal(Integer number) {
  std::string digits;
  do {
    digits.insert(digits.begin(), static_cast<char>('0' + static_cast<int>(number % 10)));
    number /= 10;
  } while (number != 0);
  return digits;
}

inline Integer add(Integer m, Integer n) { return m <= ~n ? m + n : throw NoValue(); }
inline Integer sub(Integer m, Integer n) { return m - std::min(m, n); }
inline Integer mul(Integer m, Integer n) {
  return n == 0 || m <= ~Integer{0} / n ? m * n : throw NoValue();
}
inline Integer div(Integer m, Integer n) { return n == 0 ? 0 : m / n; }
inline Integer mod(Integer m, Integer n) { return n == 0 ? m : m % n; }
inline Integer pow(Integer m, Integer n) {
  if (m <= 1) return n == 0 ? 1 : m;
  Integer power = 1;
  for (; n != 0; --n) power = mul(power, m);
  return power;
}

struct Scope {
  std::vector<Integer> variables;
  Integer turns_left = 30'000;
};

using Meaning = std::function<Integer(Scope&)>;

/// The holes of a form, from the left. One is evaluated only when it is asked for.
struct Holes {
  const std::vector<Meaning>& meanings;
  Scope& scope;

  /// With values for the variables that it may mention.
  template <class... Values>
  Integer operator()(std::size_t hole, Values... values) const {
    (scope.variables.push_back(values), ...);
    const Integer result = meanings[hole](scope);
    scope.variables.resize(scope.variables.size() - sizeof...(values));
    return result;
  }

  /// For a number of turns that an engine has to take one at a time.
  [[nodiscard]] Integer turns(Integer count) const {
    if (count > scope.turns_left) throw NoValue();
    scope.turns_left -= count;
    return count;
  }

  /// `step(state, i)`, for i from 1 to `count`.
  template <class State, class Step>
  [[nodiscard]] State fold(Integer count, State state, Step step) const {
    for (Integer i = 1, last = turns(count); i <= last; ++i) state = step(state, i);
    return state;
  }

  /// The hole, so many times, on its own result.
  [[nodiscard]] Integer iterate(Integer count, std::size_t hole, Integer first) const {
    return fold(count, first, [&](Integer each, Integer) { return (*this)(hole, each); });
  }
};

/// In the text, # is a hole for any number. So is %, which may mention the variable $1, and &,
/// which may mention $2 as well. A * is a hole for the length of a loop.
struct Form {
  std::string_view text;
  Integer (*meaning)(Holes) = nullptr;
};

/// The form's text, with `next()` in each hole, from the left.
template <class Next>
std::string with_operands(const Form& form, Next next) {
  std::string text;
  for (const char each : form.text) {
    const bool is_hole = std::string_view("#%&*").find(each) != std::string_view::npos;
    text += is_hole ? next() : std::string(1, each == '$' ? 'v' : each);
  }
  return text;
}

// clang-format off
inline constexpr auto kOperations = std::to_array<Form>({
    {"succ #", [](Holes h) { return add(h(0), 1); }},
    {"pred #", [](Holes h) { return sub(h(0), 1); }},
    {"add # #", [](Holes h) { return add(h(0), h(1)); }},
    {"add # (add # #)", [](Holes h) { return add(h(0), add(h(1), h(2))); }},
    {"mul # #", [](Holes h) { return mul(h(0), h(1)); }},
    {"sub # #", [](Holes h) { return sub(h(0), h(1)); }},
    {"div # #", [](Holes h) { return div(h(0), h(1)); }},
    {"mod # #", [](Holes h) { return mod(h(0), h(1)); }},
    {"div # 4", [](Holes h) { return h(0) / 4; }},
    {"pow # #", [](Holes h) { return pow(h(0), h(1)); }},
    {"# #", [](Holes h) { return pow(h(1), h(0)); }},
    {"min # #", [](Holes h) { return std::min(h(0), h(1)); }},
    // Choices.
    {"eq # # # #", [](Holes h) { return h(h(0) == h(1) ? 2 : 3); }},
    {"leq # # # #", [](Holes h) { return h(h(0) <= h(1) ? 2 : 3); }},
    {"iszero # # #", [](Holes h) { return h(h(0) == 0 ? 1 : 2); }},
    {"even # # #", [](Holes h) { return h(h(0) % 2 == 0 ? 1 : 2); }},
    {"# not (lt # #) # #", [](Holes h) { return h((h(0) % 2 == 0) == (h(1) < h(2)) ? 3 : 4); }},
    {"# C (iszero #) # #", [](Holes h) { return h((h(0) % 2 == 0) == (h(1) == 0) ? 2 : 3); }},
    {"fix (K #) not true # #", [](Holes h) { return h(h(0) % 2 == 0 ? 1 : 2); }},
    {"fix (K #) not false # #", [](Holes h) { return h(h(0) % 2 == 0 ? 2 : 1); }},
    {"# (K #) #", [](Holes h) { return h(h(0) != 0 ? 1 : 2); }},
    // A numeral that is applied to arithmetic.
    {"# succ #", [](Holes h) { return add(h(0), h(1)); }},
    {"# pred #", [](Holes h) { return sub(h(1), h(0)); }},
    {"# (add #) #", [](Holes h) { return add(mul(h(0), h(1)), h(2)); }},
    {R"(# (\m. add m #) #)", [](Holes h) { return add(mul(h(0), h(1)), h(2)); }},
    {"# (# succ) #", [](Holes h) { return add(mul(h(0), h(1)), h(2)); }},
    {"# (sub #) #", [](Holes h) {
       return h.fold(h(0), h(2), [&](Integer m, Integer) { return sub(h(1), m); }); }},
    // Other ways to write the same.
    {R"((\m f x. m f (f x)) #)", [](Holes h) { return add(h(0), 1); }},
    {R"((\m k. m (\j f x. j f (k f x)) 0) # #)", [](Holes h) { return mul(h(0), h(1)); }},
    {R"((\m k f x. m (k f) x) # #)", [](Holes h) { return mul(h(0), h(1)); }},
    {R"((\m f. m (m (m f))) #)", [](Holes h) { return pow(h(0), 3); }},
    {R"((\m. fst (m (\p. pair (snd p) (succ (snd p))) (pair 0 0))) #)",
     [](Holes h) { return sub(h(0), 1); }},
    {R"((\m. m (\p. pair (succ (fst p)) (fst p)) (pair 0 0) false) #)",
     [](Holes h) { return sub(h(0), 1); }},
    // A remainder by 0 is an indirection to its first operand.
    {R"((\m. leq m 0 0 (add (div # m) (mod # m))) (fix (K mod) (fix (K #)) 0))", [](Holes h) {
       const Integer m = h(2);
       return m == 0 ? 0 : add(h(0) / m, h(1) % m); }},
    {R"((\m. eq m m (leq (succ m) 3 m 3) 0) (fix (K mod) (fix (K #)) 0))", [](Holes h) { return std::min<Integer>(h(0), 3); }},
    // The second use finds a long chain of sums.
    {R"((\m. add (m pred (add 400 #)) (m succ 0)) (length (range 1 300)))", [](Holes h) { return add(h(0), 400); }},
    {"pred (pred (pred (add 4 #)))", [](Holes h) { return add(h(0), 1); }},
    {"sub (sub (add 4 #) 1) 2", [](Holes h) { return add(h(0), 1); }},
    // What is known at first of these is only that they are at least so large.
    {"add 3 (fix (K #))", [](Holes h) { return add(h(0), 3); }},
    {"pow (succ (fix (K #))) 3", [](Holes h) { return pow(add(h(0), 1), 3); }},
    {"pow # (succ (fix (K #)))", [](Holes h) { return pow(h(0), add(h(1), 1)); }},
    {"succ (head (repeat (add 2 (fix (K #)))) 0)", [](Holes h) { return (void)h(0), Integer{1}; }},
    {"succ (mul 2 (fix (K #)))", [](Holes h) { return add(mul(h(0), 2), 1); }},
    {"succ (2 (succ (fix (K #))))", [](Holes h) { return add(pow(add(h(0), 1), 2), 1); }},
    {"mul (add 2 (fix (K #))) #", [](Holes h) { return mul(add(h(0), 2), h(1)); }},
    {"sub (add 5 (fix (K #))) #", [](Holes h) { return sub(add(h(0), 5), h(1)); }},
    {R"((\m. leq m 1 m (leq m 4 m (leq m 9 m m))) #)", [](Holes h) { return h(0); }},
    // Data.
    {R"((\l. eq (nth (mod # 6) l) 0 I I head (succ # tail l)) (from #))",
     [](Holes h) { return (void)h(0), add(h.turns(add(h(1), 1)), h(2)); }},
    {R"((\l. eq (nth 3 l) 0 I I head (add 3 (mod # 3) tail l)) (from #))",
     [](Holes h) { return add(3 + (h(0) % 3), h(1)); }},
    // After its first cell, this list only behaves as pairs do.
    {R"(head (add 2 (mod # 2) tail (pair 0 (\p. fix (K p) 0 (\q. fix (K q) # (repeat #))))))",
     [](Holes h) { return h(h(0) % 2 == 0 ? 1 : 2); }},
    {"sum [#, #, #]", [](Holes h) { return add(h(0), add(h(1), h(2))); }},
    {"foldl add # [#, #]", [](Holes h) { return add(h(0), add(h(1), h(2))); }},
    {"nth # (from #)", [](Holes h) { return add(h.turns(h(0)), h(1)); }},
    {"head (# tail (repeat #))", [](Holes h) { return (void)h.turns(h(0)), h(1); }},
    {"head (mod # 8 tail [#, #, 2, 3, 4, 5, 6, 7])", [](Holes h) {
       const Integer index = h(0) % 8;
       return index < 2 ? h(1 + static_cast<std::size_t>(index)) : index; }},
    // `fix (K n)` hides n from the compiler. A variable may be used again once it is evaluated.
    {"fix (K #)", [](Holes h) { return h(0); }},
    {"head (repeat #)", [](Holes h) { return h(0); }},
    {"sub (head (repeat (add 4 (fix (K #))))) 2", [](Holes h) { return add(h(0), 2); }},
    {"fix (K (succ #))", [](Holes h) { return add(h(0), 1); }},
    {R"((\$1. %) #)", [](Holes h) { return h(0, h(1)); }},
    {R"((\$1. eq $1 $1 % 0) (fix (K #)))", [](Holes h) { return h(0, h(1)); }},
    {R"((\$1. add % $1) (fix (K #)))", [](Holes h) { return add(h(0, h(1)), h(1)); }},
    {R"((\$1. leq # $1 $1 %) (fix (K #)))", [](Holes h) { return h(0) <= h(2) ? h(2) : h(1, h(2)); }},
    {R"((\g. add (g #) (g #)) (fix (K (\$1 $2. &)) #))",
     [](Holes h) { return add(h(2, h(3), h(0)), h(2, h(3), h(1))); }},
});

inline constexpr auto kLoops = std::to_array<Form>({
    {R"(* (\$1. %) #)", [](Holes h) { return h.iterate(h(0), 1, h(2)); }},
    {R"(# (\$1. %) #)", [](Holes h) { return h.iterate(h(0), 1, h(2)); }},
    {R"(* (\$1. mod % 13) #)", [](Holes h) {
       return h.fold(h(0), h(2), [&](Integer m, Integer) { return h(1, m) % 13; }); }},
    {R"(nth * (iterate (\$1. %) #))", [](Holes h) { return h.iterate(h(0), 1, h(2)); }},
    {R"(head (* tail (iterate (\$1. %) #)))", [](Holes h) { return h.iterate(h(0), 1, h(2)); }},
    // `eq` evaluates all of the state at each turn.
    {R"(fix (\r $1 $2. iszero $1 $2 (eq $2 $2 (r (pred $1) &) 0)) * #)", [](Holes h) {
       return h.fold(h(1), h(2), [&](Integer m, Integer i) { return h(0, h(1) + 1 - i, m); }); }},
    {R"(Y (\r $1. iszero $1 # ((\$2. &) (r (sub $1 1)))) *)", [](Holes h) {
       return h.fold(h(2), h(0), [&](Integer m, Integer i) { return h(1, i, m); }); }},
    {R"(foldl (\$1 $2. &) # (range 1 *))", [](Holes h) {
       return h.fold(h(2), h(1), [&](Integer m, Integer i) { return h(0, m, i); }); }},
    {R"(foldl (\$1 $2. &) # [#, #, #, #, #])", [](Holes h) {
       return h.fold(5, h(1), [&](Integer m, Integer i) { return h(0, m, h(1 + static_cast<std::size_t>(i))); }); }},
    {R"(sum (map (\$1. %) (range 1 *)))", [](Holes h) {
       return h.fold(h(1), Integer{0}, [&](Integer m, Integer i) { return add(m, h(0, i)); }); }},
    {R"(sum (map (\$1. %) (concat (replicate (div * 3) [#, #, #]))))", [](Holes h) {
       return mul(h.turns(h(1) / 3), add(h(0, h(2)), add(h(0, h(3)), h(0, h(4))))); }},
    {R"(length (filter (\$1. leq % %) (range 1 *)))", [](Holes h) {
       return h.fold(h(2), Integer{0}, [&](Integer m, Integer i) { return m + (h(0, i) <= h(1, i) ? 1 : 0); }); }},
    // Each comparison waits for all the later ones.
    {R"(foldr (\$1 $2. min (add $1 $2) %) # (range 1 *))", [](Holes h) {
       const Integer n = h(2);
       return h.fold(n, h(1), [&](Integer m, Integer i) { return std::min(add(n + 1 - i, m), h(0, n + 1 - i)); }); }},
    {R"(* (\$1. leq (add # (add $1 1)) # 1 (succ $1)) #)", [](Holes h) {
       return h.fold(h(0), h(3), [&](Integer m, Integer) { return add(h(1), add(m, 1)) <= h(2) ? 1 : add(m, 1); }); }},
    // Arguments that change places.
    {R"(let go a b c k = iszero k a (go b c a (pred k)) in go # # # *)",
     [](Holes h) { return h(static_cast<std::size_t>(h(3) % 3)); }},
    // A function that the compiler cannot see gets new formulas and thunks.
    {R"((\g. * (\$1. g (add $1 %)) #) (fix (K (\m. m succ 1))))", [](Holes h) {
       return h.fold(h(0), h(2), [&](Integer m, Integer) { return add(add(m, h(1, m)), 1); }); }},
    {R"((\g. foldl (\$1 $2. eq $1 $2 I I g (add $2 $1) (mul $2 $2) &) # (range 1 *)) (fix (K (\a b c. a pred (b succ c)))))",
     [](Holes h) { return h.fold(h(2), h(1), [&](Integer m, Integer i) {
       return sub(add(mul(i, i), h(0, m, i)), add(i, m)); }); }},
    {R"((\g. * (\$1. eq $1 $1 (g $1 (fix (K %))) 0) #) (fix (K (\a b. fix (K add) b (iszero a 1 b)))))",
     [](Holes h) { return h.fold(h(0), h(2), [&](Integer m, Integer) {
       const Integer n = h(1, m);
       return add(n, m == 0 ? 1 : n); }); }},
    // A boolean that is flipped at each turn.
    {R"(fix (\r b k. iszero k (b # #) (b r r (\x y. b y x) (pred k))) true *)",
     [](Holes h) { return h(h(2) % 2 == 0 ? 0 : 1); }},
    {R"(* (\p. p (\$1 $2. pair & &)) (pair # #) add)", [](Holes h) {
       const auto [m, n] = h.fold(h(0), std::pair(h(3), h(4)), [&](auto p, Integer) {
         return std::pair(h(1, p.first, p.second), h(2, p.first, p.second)); });
       return add(m, n); }},
    // Scott's encoding, of three constructors with no, one and two fields.
    {R"(* (\t. t (\a b c. b #) (\$1 a b c. c % %) (\$1 $2. even $1 (\a b c. a) (\a b c. b &))) (\a b c. a) 0 I add)",
     [](Holes h) {
       using Fields = std::vector<Integer>;
       const Fields last = h.fold(h(0), Fields{}, [&](const Fields& t, Integer) {
         if (t.size() < 2) return t.empty() ? Fields{h(1)} : Fields{h(2, t[0]), h(3, t[0])};
         return t[0] % 2 == 0 ? Fields{} : Fields{h(4, t[0], t[1])}; });
       return last.empty() ? 0 : add(last[0], last.size() == 2 ? last[1] : 0); }},
});
// clang-format on

}  // namespace ski::plain
