# Shared by the scripts: where the project is, installing packages, and building.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

program_packages=(g++ cmake ninja-build pkgconf libcli11-dev nlohmann-json3-dev libutf8proc-dev
  libedit-dev libncurses-dev libbsd-dev libmd-dev libboost-dev libxbyak-dev)
# shellcheck disable=SC2034 # The scripts that source this use it.
build_packages=("${program_packages[@]}" libopenmpi-dev openmpi-bin)

# shellcheck disable=SC2034 # The scripts that source this use it.
test_packages=(libgtest-dev python3 graphviz groff-base zsh git tmux)
# shellcheck disable=SC2034 # The scripts that source this use it.
python_packages=(pybind11-dev python3-dev python3-pytest python3-build python3-pip python3-venv
  python3-wheel python3-nbclient python3-ipykernel mypy)
# shellcheck disable=SC2034 # The scripts that source this use it.
sanitizer_packages=(clang-19 libclang-rt-19-dev llvm-19)

# Runs apt-get, and waits for up to ten minutes while another program has one of its locks.
# DPkg::Lock::Timeout would not do, since it leaves out the locks on the lists and the downloads.
patient_apt_get() {
  local as_root=() errors status tries
  ((EUID == 0)) || as_root=(sudo)
  for ((tries = 1; ; ++tries)); do
    status=0
    # Every failure has the same status, so only the message, in English, tells a busy lock.
    { errors=$("${as_root[@]}" env LC_ALL=C DEBIAN_FRONTEND=noninteractive \
      apt-get "$@" 2>&1 >&3); } 3>&1 || status=$?
    if ((status == 0 || tries > 300)) || [[ $errors != *'Could not get lock'* ]]; then break; fi
    ((tries > 1)) || echo "Waiting for another program to finish with apt" >&2
    sleep 2
  done
  [[ -z $errors ]] || echo "$errors" >&2
  return "$status"
}

# Installs those of the named Debian packages that are missing.
need() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This is not Debian. Make sure that you have the equivalents of: $*" >&2
    return
  fi
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing: ${missing[*]}" >&2
  # Standard input and output belong to the program that is about to run.
  {
    patient_apt_get update -qq
    patient_apt_get install -y -qq --no-install-recommends "${missing[@]}"
  } </dev/null >&2
}

# Configures and builds a CMake preset. Further arguments are targets, in place of the preset's.
build() {
  local preset=$1
  shift
  (
    cd "$root" || exit
    cmake --preset "$preset" --log-level=WARNING >/dev/null
    cmake --build --preset "$preset" --parallel "$(getconf _NPROCESSORS_ONLN)" \
      ${1+--target "$@"}
  ) </dev/null >&2
}
