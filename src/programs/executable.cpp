#include "programs/executable.h"

#include "pack/snapshot.h"
#include "ski/choices.h"
#include "ski/failure.h"
#include "ski/messages.h"

namespace ski {
namespace {

constexpr std::string_view kExecutableMark = "ski program";
constexpr std::size_t kNumberBytes = 8;

}  // namespace

std::string executable_of(const Terms& terms, const Program& program, std::string_view runtime) {
  const std::string snapshot = pack::write_snapshot(terms, program.term);
  std::string bytes = concat(runtime, snapshot, program.embedded_input);
  for (const std::uint64_t number :
       std::initializer_list<std::uint64_t>{program.embedded_input.size(), snapshot.size(),
                                            static_cast<std::uint64_t>(program.convention)}) {
    for (std::size_t i = 0; i < kNumberBytes; ++i) bytes += static_cast<char>(number >> (8 * i));
  }
  return bytes += kExecutableMark;
}

Program program_of_executable(Terms& terms, std::string_view executable) {
  const auto require = [](bool holds) {
    if (holds) return;
    fail(ErrorKind::BadInput,
         message("no_program",
                 "this executable has no program at its end; was it stripped, or cut short?"));
  };
  const auto take = [&](std::uint64_t count) {
    require(count <= executable.size());
    const std::string_view end = executable.substr(executable.size() - count);
    executable.remove_suffix(count);
    return end;
  };
  const auto take_number = [&] {
    const std::string_view bytes = take(kNumberBytes);
    std::uint64_t number = 0;
    for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte)
      number = (number << 8) | static_cast<unsigned char>(*byte);
    return number;
  };
  require(take(kExecutableMark.size()) == kExecutableMark);
  const std::uint64_t convention = take_number();
  require(convention < choice_names(Convention{}).size());
  const std::uint64_t snapshot_size = take_number();
  const std::string input(take(take_number()));
  return {pack::read_snapshot(terms, take(snapshot_size)).term, static_cast<Convention>(convention),
          input};
}

}  // namespace ski
