#include "certificate/reduction.h"

namespace ski::certificate {
namespace {

class Graph {
 public:
  Graph(Store& store, Id term) : store_(store), cells_(store.budget()), spine_(store.budget()) {
    descend(build(store.parts_of(term)));
  }

  void step() {
    store_.budget().tick();
    const std::uint32_t arity = store_[head_].arity;
    if (arity == 0 || arity > spine_.size()) invalid("the term has no redex at its head");
    const Cell reduct = build(store_.parts_of_body(head_));
    const Cell redex = spine_[spine_.size() - arity];
    spine_.drop(arity);
    cells_[redex].replacement = reduct;
    descend(reduct);
  }

  Id read() {
    Id term = head_;
    while (!spine_.empty()) term = store_.apply(term, tidy(cells_[spine_.pop()].argument));
    return term;
  }

 private:
  using Cell = std::uint32_t;
  struct Content {
    Cell function;
    Cell argument;
    /// From the start for an atom, and for an application once it has been read.
    Id term;
    Cell replacement = kNoId;
  };

  Cell add(Content content) {
    cells_.push(content);
    return static_cast<Cell>(cells_.size() - 1);
  }

  /// In a step, the parameters are the arguments on the spine. Before the first, they are atoms.
  Cell build(std::span<const Id> parts) {
    return store_.rebuild(
        parts,
        [&](Id atom) {
          const std::uint32_t parameter = store_[atom].parameter;
          return parameter != 0 && !spine_.empty()
                     ? cells_[spine_[spine_.size() - parameter]].argument
                     : add({kNoId, kNoId, atom});
        },
        [&](Cell function, Cell argument) { return add({function, argument, kNoId}); });
  }

  Cell current(Cell cell) {
    Cell last = cell;
    while (cells_[last].replacement != kNoId) last = cells_[last].replacement;
    while (cell != last) cell = std::exchange(cells_[cell].replacement, last);
    return last;
  }

  void descend(Cell cell) {
    for (cell = current(cell); cells_[cell].function != kNoId;
         cell = current(cells_[cell].function))
      spine_.push(cell);
    head_ = cells_[cell].term;
  }

  Id tidy(Cell root) {
    const auto term_of = [&](Cell cell) { return cells_[current(cell)].term; };
    Buffer<Cell> unread(store_.budget());
    for (unread.push(current(root)); !unread.empty();) {
      Content& content = cells_[unread.back()];
      if (content.term != kNoId) {
        unread.pop();
      } else if (term_of(content.function) == kNoId) {
        unread.push(current(content.function));
      } else if (term_of(content.argument) == kNoId) {
        unread.push(current(content.argument));
      } else {
        content.term =
            projected(store_.apply(term_of(content.function), term_of(content.argument)));
      }
    }
    return term_of(root);
  }

  [[nodiscard]] Id projected(Id term) const {
    const Id head = store_[term].head;
    if (store_[term].arguments != store_[head].arity) return term;
    const Store::Node body = store_[store_.parts_of_body(head).back()];
    if (body.function != kNoId || body.parameter == 0) return term;
    while (store_[term].arguments != body.parameter) term = store_[term].function;
    return store_[term].argument;
  }

  Store& store_;
  Buffer<Content> cells_;
  /// The applications above the head, the outermost first.
  Buffer<Cell> spine_;
  Id head_ = kNoId;
};

}  // namespace

Id reduce(Store& store, Id term, std::uint64_t steps) {
  Graph graph(store, term);
  for (; steps != 0; --steps) graph.step();
  return graph.read();
}

}  // namespace ski::certificate
