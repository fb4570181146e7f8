#include "terminal/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <optional>

#include "ski/choices.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "terminal/system.h"

namespace ski::cli {
namespace {

namespace fs = std::filesystem;

class Descriptor {
 public:
  Descriptor(int number, const std::string& path, std::string_view action) : number_(number) {
    if (number < 0) fail_system(path, action);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(number_); }
  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

/// Holds back the signals that would end the process and leave a temporary file behind.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

constexpr int kMaxLinks = 40;

/// Through symbolic links, so that they stay links.
fs::path real_target(const std::string& path) {
  fs::path target = path;
  std::error_code error;
  for (int i = 0; i < kMaxLinks && fs::is_symlink(target, error); ++i) {
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  return target;
}

/// The descriptor that a path such as /dev/stdout or /dev/fd/3 stands for. Replacing the file
/// behind one would lose what it holds, and what others go on to write through it.
std::optional<int> own_descriptor(fs::path path) {
  const fs::path process = "/proc/" + std::to_string(getpid());
  std::error_code error;
  for (int i = 0; i < kMaxLinks; ++i) {
    const fs::path folder = fs::canonical(path.has_parent_path() ? path.parent_path() : ".", error);
    const std::string name = path.filename();
    const bool lists_descriptors = folder == "/dev/fd" || folder == process / "fd" ||
                                   folder == process / "task" / process.filename() / "fd";
    if (lists_descriptors && !name.empty() &&
        name.find_first_not_of("0123456789") == std::string::npos && name.size() < 10)
      return std::stoi(name);
    if (!fs::is_symlink(path, error)) break;
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return std::nullopt;
}

fs::path folder_of(const fs::path& file) {
  return file.has_parent_path() ? file.parent_path() : ".";
}

bool is_special(const std::string& path) {
  struct stat status = {};
  return stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

mode_t mode_for(const fs::path& target, FileKind kind) {
  const mode_t mask = umask(0);
  umask(mask);
  struct stat status = {};
  const mode_t mode = stat(target.c_str(), &status) == 0 ? status.st_mode & 07777 : 0666 & ~mask;
  // Whoever may read it may run it.
  return kind == FileKind::Executable ? mode | ((mode & 0444) >> 2) : mode;
}

}  // namespace

std::string read_all(int descriptor, const std::string& name) {
  const auto check_size = [&](std::size_t size) {
    if (size <= kMaxInputBytes) return;
    fail(ErrorKind::BadInput,
         message("too_large", "the input is larger than {}", describe_bytes(kMaxInputBytes))
             .in(name));
  };
  std::string bytes;
  struct stat status = {};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    check_size(static_cast<std::size_t>(status.st_size));
    bytes.reserve(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, 1 << 16> chunk{};
  while (const std::size_t count = read_some(descriptor, chunk, name)) {
    check_size(bytes.size() + count);
    bytes.append(chunk.data(), count);
  }
  return bytes;
}

InputText read_file(const std::string& path) {
  if (path == "-") return {"<stdin>", read_all(STDIN_FILENO, "<stdin>")};
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC), path, "open");
  return {path, read_all(file.number(), path), true};
}

InputText read_program_file(const std::string& path) {
  constexpr std::uintmax_t kLeastInPieces = 1 << 20;
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  if (error || size < kLeastInPieces || size > kMaxInputBytes ||
      format_of_file(path) != Format::LazyK)
    return read_file(path);
  const auto file =
      std::make_shared<Descriptor>(open(path.c_str(), O_RDONLY | O_CLOEXEC), path, "open");
  InputText input{path, "", true};
  input.read_at = [file, path](std::size_t offset, std::span<char> buffer) {
    if (lseek(file->number(), static_cast<off_t>(offset), SEEK_SET) < 0) fail_system(path, "read");
    return read_some(file->number(), buffer, path);
  };
  return input;
}

void check_writable(const std::string& path) {
  if (const std::optional<int> descriptor = own_descriptor(path)) {
    if (fcntl(*descriptor, F_GETFL) < 0) fail_system(path, "write");
    return;
  }
  std::error_code error;
  if (fs::is_directory(path, error)) {
    errno = EISDIR;
    fail_system(path, "write");
  }
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) fail_system(path, "write");
  if (!is_special(path) && access(folder_of(real_target(path)).c_str(), W_OK | X_OK) != 0) {
    fail_system(path, "write");
  }
}

void write_file(const std::string& path, std::string_view bytes, FileKind kind) {
  check_writable(path);
  if (const std::optional<int> descriptor = own_descriptor(path)) {
    write_all(*descriptor, bytes, path);
    return;
  }
  if (is_special(path)) {
    const Descriptor file(open(path.c_str(), O_WRONLY | O_CLOEXEC), path, "write");
    write_all(file.number(), bytes, path);
    return;
  }
  const fs::path target = real_target(path);
  std::string temporary = folder_of(target) / ".ski-XXXXXX";
  const SignalsHeld held;
  const Descriptor file(mkostemp(temporary.data(), O_CLOEXEC), path, "write");
  try {
    write_all(file.number(), bytes, path);
    if (fchmod(file.number(), mode_for(target, kind)) != 0 || fsync(file.number()) != 0 ||
        rename(temporary.c_str(), target.c_str()) != 0) {
      fail_system(path, "write");
    }
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace ski::cli
