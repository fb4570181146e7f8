#include "commands/json.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "ski/choices.h"

namespace ski::commands {
namespace {

using Json = nlohmann::ordered_json;

// NOLINTBEGIN(misc-no-recursion): commands choose the nesting, and input does not.
struct Converter {
  Json operator()(std::monostate /*nothing*/) const { return nullptr; }
  Json operator()(bool value) const { return value; }
  Json operator()(std::uint64_t value) const { return value; }
  Json operator()(const std::string& value) const { return value; }
  Json operator()(double value) const {
    const bool is_count = value >= 0 && value < 0x1p53 && value == std::floor(value);
    return is_count ? Json(static_cast<std::uint64_t>(value)) : Json(value);
  }
  template <class T>
  Json operator()(const std::shared_ptr<const T>& nested) const {
    return (*this)(*nested);
  }
  Json operator()(const Value::List& list) const {
    Json array = Json::array();
    for (const Value& item : list) array.push_back(std::visit(*this, item.data));
    return array;
  }
  Json operator()(const Fields& fields) const {
    Json object = Json::object();
    for (const Field& field : fields) object[field.name] = std::visit(*this, field.value.data);
    return object;
  }
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::string to_json(const Fields& fields) {
  return Converter()(fields).dump(-1, ' ', false, Json::error_handler_t::replace);
}

Fields fields_of(const Record& record) {
  Fields fields = record.fields;
  if (!record.text_field.empty()) fields.insert(fields.begin(), {record.text_field, record.text});
  return fields;
}

Fields fields_of(const Diagnostic& diagnostic) {
  Fields fields = {{"message", diagnostic.message}};
  if (!diagnostic.file.empty()) fields.push_back({"file", diagnostic.file});
  if (diagnostic.line != 0) {
    fields.push_back({"line", diagnostic.line});
    fields.push_back({"column", diagnostic.column});
  }
  if (diagnostic.caret_length != 0) {
    fields.push_back({"at", diagnostic.excerpt.substr(diagnostic.caret, diagnostic.caret_length)});
  }
  return fields;
}

Fields fields_of(const Error& error) {
  Fields fields = fields_of(error.diagnostics.front());
  fields.insert(fields.begin(), {"kind", name_of(error.kind)});
  if (error.diagnostics.size() > 1) {
    Value::List all;
    for (const Diagnostic& diagnostic : error.diagnostics) all.emplace_back(fields_of(diagnostic));
    fields.push_back({"diagnostics", all});
  }
  return fields;
}

}  // namespace ski::commands
