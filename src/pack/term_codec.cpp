#include "pack/term_codec.h"

#include "core/walk.h"

namespace ski::pack {

TermCodec::TermCodec(Terms& terms, Model& model, std::uint32_t shared_size, std::uint64_t tokens)
    : terms_(terms),
      model_(model),
      shared_size_(shared_size),
      tokens_left_(tokens),
      shared_(terms.budget()),
      names_(terms.budget()),
      shared_numbers_(terms.budget(), 0),
      name_numbers_(terms.budget(), 0) {}

std::uint64_t TermCodec::count_tokens(const Terms& terms, std::span<const Term> roots,
                                      std::uint32_t shared_size) {
  // A shared subterm is spelled out once, and is one token wherever it is used.
  NodeMap<std::uint32_t> sizes(terms.budget(), 0);
  const auto use = [&](Term term) { return sizes[term] >= shared_size ? 1 : sizes[term]; };
  std::uint64_t tokens = 0;
  const auto finish = [&](Term term) {
    std::uint32_t size = 1;
    std::uint32_t cost = 0;
    for (const bool right : {false, true}) {
      if (!terms.is_apply(term) && !(right && terms.has_body(term))) continue;
      const Term child = right ? terms.argument(term) : terms.function(term);
      size += sizes[child];
      cost += use(child);
    }
    if (terms.kind(term) == Kind::Named) size = shared_size;
    sizes.set(term, std::min(size, shared_size));
    if (size >= shared_size) tokens += cost;
  };
  for (const Term root : roots) {
    visit_upward(terms, root, [&](Term term) { return sizes[term] != 0; }, finish);
    tokens += use(root);
  }
  return tokens;
}

Term TermCodec::code(Term root) {
  Buffer<Open> open(terms_.budget());
  Term source = root;
  const bool is_writing = root != kNoTerm;
  while (true) {
    if (tokens_left_-- == 0) throw Malformed();
    const Token token = model_.token(is_writing ? token_for(source) : Token::Apply);
    if (token == Token::Apply || token == Token::Lambda || token == Token::Named) {
      const Symbol symbol = token == Token::Apply ? kNoName : name(source, token == Token::Lambda);
      open.push({token, source, symbol, {}});
      model_.descend(token);
      if (is_writing)
        source = token == Token::Apply ? terms_.function(source) : terms_.body(source);
      continue;
    }
    Done done = leaf(token, source);
    while (!open.empty() &&
           (open.back().token != Token::Apply || open.back().function.term != kNoTerm)) {
      done = close(open.pop(), done);
      model_.ascend();
    }
    if (open.empty()) {
      if (terms_.reach(done.term) != 0) throw Malformed();
      return done.term;
    }
    open.back().function = done;
    model_.cross(done.outline);
    if (is_writing) source = terms_.argument(open.back().source);
  }
}

Token TermCodec::token_for(Term term) const {
  if (shared_numbers_[term] != 0) return Token::Reference;
  if (term == kS) return Token::S;
  if (term == kK) return Token::K;
  if (term == kI) return Token::I;
  switch (terms_.kind(term)) {
    case Kind::Apply: return Token::Apply;
    case Kind::Combinator: return Token::Combinator;
    case Kind::Variable: return Token::Variable;
    case Kind::Bound: return Token::Bound;
    case Kind::Lambda: return Token::Lambda;
    default: return Token::Named;
  }
}

TermCodec::Done TermCodec::leaf(Token token, Term source) {
  const bool is_writing = source != kNoTerm;
  const auto done = [&](Term term, std::uint32_t detail = 0) {
    const std::uint32_t signature = hash(static_cast<std::uint32_t>(token), detail);
    return Done{term, signature, signature};
  };
  switch (token) {
    case Token::K: return done(kK);
    case Token::S: return done(kS);
    case Token::I: return done(kI);
    case Token::Reference:
      return shared_[model_.reference(is_writing ? shared_numbers_[source] - 1 : 0,
                                      static_cast<std::uint32_t>(shared_.size()))];
    case Token::Variable: return done(terms_.variable(name(source, false)));
    case Token::Bound: {
      const std::uint32_t index =
          model_.number(Field::Index, is_writing ? terms_.bound_index(source) : 0);
      return done(terms_.bound(index), index);
    }
    default: {
      const Combinator wanted = is_writing ? terms_.as_combinator(source) : Combinator{};
      const std::uint32_t row =
          model_.number(Field::Family, static_cast<std::uint32_t>(wanted.family));
      if (row >= kCombinators.size()) throw Malformed();
      const auto family = static_cast<Builtin>(row);
      const bool has_width = family == Builtin::S || family == Builtin::B || family == Builtin::C;
      const std::uint32_t extra = has_width ? model_.number(Field::Width, wanted.width - 1) : 0;
      if (extra > kMaxArity - 3) throw Malformed();
      return done(terms_.combinator({family, extra + 1}), (extra << 4) | row);
    }
  }
}

TermCodec::Done TermCodec::close(const Open& open, Done child) {
  constexpr std::uint32_t kLargestExactOutline = 7;
  const auto token = static_cast<std::uint32_t>(open.token);
  const Done left = open.token == Token::Apply ? open.function : Done{kNoTerm, token, token, 0};
  Done done{kNoTerm, hash(left.signature, child.signature), hash(left.outline, 0),
            std::min(1 + left.size + child.size, kLargestSharedSize)};
  if (open.token == Token::Apply) {
    done.term = terms_.apply(left.term, child.term);
  } else if (open.token == Token::Lambda) {
    done.term = terms_.lambda(open.name, child.term);
  } else {
    if (terms_.reach(child.term) != 0) throw Malformed();
    done.term = terms_.named(open.name, child.term);
    done.size = kLargestSharedSize;
  }
  if (done.size <= kLargestExactOutline) done.outline = done.signature;
  if (done.size >= shared_size_) {
    shared_.push({done.term, done.signature, done.signature, done.size});
    if (open.source != kNoTerm)
      shared_numbers_.set(done.term, static_cast<std::uint32_t>(shared_.size()));
  }
  return done;
}

Symbol TermCodec::name(Term source, bool may_be_empty) {
  Symbol symbol = source != kNoTerm ? terms_.name(source) : kNoName;
  const std::uint32_t number = model_.number(Field::Name, name_numbers_[symbol]);
  if (number > names_.size()) throw Malformed();
  if (number == 0) {
    names_.push(terms_.symbol(model_.bytes(terms_.spelling(symbol))));
    if (source != kNoTerm) name_numbers_.set(symbol, static_cast<std::uint32_t>(names_.size()));
  }
  symbol = number == 0 ? names_.back() : names_[number - 1];
  if (symbol == kNoName && !may_be_empty) throw Malformed();
  return symbol;
}

}  // namespace ski::pack
