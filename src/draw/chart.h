#pragma once

#include <string>
#include <vector>

namespace ski::draw {

/// Values over 0, 1, 2, …, or over `x_labels` if there are any.
struct Chart {
  std::string x_title;
  std::string y_title;
  /// At least one, and none negative.
  std::vector<double> values;
  std::vector<std::string> x_labels = {};
};

/// Both use a logarithmic scale where the values span several powers of ten.
std::string chart_as_text(const Chart& chart, std::size_t columns);
/// Bars if there are labels, and otherwise a line.
std::string chart_as_dot(const Chart& chart);

}  // namespace ski::draw
