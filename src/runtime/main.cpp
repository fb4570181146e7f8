// The start of every executable that `ski build` makes: it runs the program at its own end.
#include <fcntl.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ski/failure.h"
#include "ski/host.h"
#include "terminal/standard_io.h"
#include "terminal/system.h"

namespace {

using namespace ski;

/// Only the pages that are looked at are read.
std::string_view own_file() {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel gives the path's address as a number.
  const auto* path = reinterpret_cast<const char*>(getauxval(AT_EXECFN));
  int file = open("/proc/self/exe", O_RDONLY | O_CLOEXEC);
  if (file < 0) file = open(path, O_RDONLY | O_CLOEXEC);
  struct stat status = {};
  if (file < 0 || fstat(file, &status) != 0) cli::fail_system("", "read its own file");
  const auto size = static_cast<std::size_t>(status.st_size);
  const void* bytes = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file, 0);
  if (bytes == MAP_FAILED) cli::fail_system("", "read its own file");
  close(file);
  return {static_cast<const char*>(bytes), size};
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): `attempt` catches what a run throws.
int main(int count, char** arguments) {
  const std::string name = without_controls(count > 0 ? arguments[0] : "program");
  if (count > 1) {
    cli::write_to_stderr(name + ": this program takes no arguments, and reads standard input\n");
    return static_cast<int>(commands::Status::BadInput);
  }
  cli::handle_signals();
  cli::prefer_huge_pages();
  const Result<int> status = attempt([&] {
    Session session;
    session.watch(&cli::interrupted());
    session.set_limits(fitted_to_host(Limits::for_programs()));
    cli::StandardIo io(session);
    return session.run_program(session.program_of_executable(own_file()).value(), io).value();
  });
  if (status) return *status;
  cli::write_to_stderr(concat(name, ": error: ", without_controls(status.error().message()), '\n'));
  return static_cast<int>(commands::status_for(status.error().kind));
}
