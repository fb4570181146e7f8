#include "native/iteration/parts.h"

#include <map>

namespace ski::native {
namespace {

class PartWriter {
 public:
  PartWriter(const Normaliser& normaliser, std::vector<Affine>& counts,
             std::vector<Constant>& constants)
      : normaliser_(normaliser), counts_(counts), constants_(constants) {}

  std::optional<std::vector<Image::Part>> run(NormalForm form) {
    write(form, 0);
    // The constants come first, so a count's place is not known until the end.
    const auto parameters = static_cast<std::uint32_t>(constants_.size() + counts_.size());
    for (const auto& [part, is_count] : parameter_uses_) {
      parts_[part].index += parameters - 1 - (is_count ? constants_.size() : 0);
    }
    parts_.insert(parts_.end(), parameters, {Image::Part::Kind::Lambda});
    return is_useful_ ? std::optional(std::move(parts_)) : std::nullopt;
  }

 private:
  using Kind = Image::Part::Kind;

  void write_parameter(std::size_t place, bool is_count, std::uint32_t depth) {
    parameter_uses_.emplace_back(parts_.size(), is_count);
    parts_.push_back({Kind::Variable, static_cast<std::uint32_t>(depth - place)});
  }

  // NOLINTNEXTLINE(misc-no-recursion): the term is small.
  void write(NormalForm form, std::uint32_t depth) {
    const NormalForms& forms = normaliser_.forms;
    const NormalForms::Node node = forms[form];
    if (node.kind == NormalForms::Kind::Variable)
      return parts_.push_back({Kind::Variable, depth - 1 - node.index});
    if (node.kind == NormalForms::Kind::Constant) {
      const auto [place, is_new] = places_.try_emplace(node.index, constants_.size());
      if (is_new) constants_.push_back(normaliser_.constant(node.index));
      return write_parameter(place->second, false, depth);
    }
    if (node.kind == NormalForms::Kind::Lambda) {
      write(node.argument, depth + 1);
      return parts_.push_back({Kind::Lambda});
    }
    if (!NormalForms::is_once(node)) {
      const Affine& count = forms.count_of(node);
      const NormalForms::Node function = forms[node.function];
      is_useful_ &= (count.is_constant() && count.constant < Iteration::kLeastHandedOver) ||
                    function.kind == NormalForms::Kind::Constant ||
                    function.lowest_free_level != UINT32_MAX;
      write_parameter(counts_.size(), true, depth);
      counts_.push_back(count);
    }
    write(node.function, depth);
    if (!NormalForms::is_once(node)) parts_.push_back({Kind::Apply});
    write(node.argument, depth);
    parts_.push_back({Kind::Apply});
  }

  const Normaliser& normaliser_;
  std::vector<Affine>& counts_;
  std::vector<Constant>& constants_;
  std::vector<Image::Part> parts_;
  std::vector<std::pair<std::size_t, bool>> parameter_uses_;
  std::map<std::uint32_t, std::size_t> places_;
  bool is_useful_ = true;
};

}  // namespace

std::optional<std::vector<Image::Part>> parts_of(NormalForm form, const Normaliser& normaliser,
                                                 std::vector<Affine>& counts,
                                                 std::vector<Constant>& constants) {
  return PartWriter(normaliser, counts, constants).run(form);
}

}  // namespace ski::native
