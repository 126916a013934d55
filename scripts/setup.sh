# Sourced by the other scripts: goes to the project's root, and installs what is missing.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

fail() {
  echo "beamfork: $*" >&2
  exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || {
    echo "$output" >&2
    return 1
  }
}

has() { command -v "$1" >/dev/null; }

# Debian 12's own Clang is too old for C23, so its tools come from this release.
LLVM=22

# Prints the command for one of Clang's tools. Without apt, it may have no version in its name.
llvm_tool() {
  if has "$1-$LLVM" || has apt-get; then echo "$1-$LLVM"; else echo "$1"; fi
}

# Whether the machine has what a Debian package provides, from that package or otherwise.
provides() {
  case $1 in
  build-essential) has cc && has make ;;
  dpkg-dev) has dpkg-source || ! has apt-get ;;
  emscripten) has emcmake ;;
  ninja-build) has ninja ;;
  clang*-$LLVM) has "$(llvm_tool "${1%-*}")" ;;
  llvm-$LLVM) has "llvm-ar-$LLVM" ;;
  chromium) [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome ;;
  firefox-esr) has firefox-esr || has firefox ;;
  librsvg2-bin) has rsvg-convert ;;
  poppler-utils) has pdftotext ;;
  webkit2gtk-driver) has WebKitWebDriver ;;
  xvfb) has xvfb-run ;;
  libcmocka-dev) has pkg-config && pkg-config --exists cmocka ;;
  libclang-rt-$LLVM-dev)
    echo 'int LLVMFuzzerTestOneInput(void) { return 0; }' |
      "$(llvm_tool clang)" -x c -fsanitize=fuzzer,address -o /dev/null - 2>/dev/null
    ;;
  python3-*) "$PYTHON" -c "import ${1#python3-}" 2>/dev/null ;;
  fonts-*) ! has dpkg || dpkg -s "$1" >/dev/null 2>&1 ;;
  time) [ -x /usr/bin/time ] ;;
  *) has "$1" ;;
  esac
}

# apt-get, which waits up to ten minutes for a lock that another process holds. Its own option for
# that, DPkg::Lock::Timeout, leaves out the locks of the lists and of the downloads.
apt_get() {
  local output tries=0 as_root=()
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  until output=$("${as_root[@]}" env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get "$@" 2>&1); do
    if [[ ! $output =~ "Could not get lock"|"locked by another process" ]] || ((++tries > 300)); then
      echo "$output" >&2
      return 1
    fi
    ((tries > 1)) || echo "Waiting for another process to finish with apt" >&2
    sleep 2
  done
}

need() {
  local package missing=()
  for package in "$@"; do
    provides "$package" || missing+=("$package")
  done
  [ ${#missing[@]} -eq 0 ] && return
  local advice="Install these (Debian's names), then run this again: ${missing[*]}"
  has apt-get || fail "There is no apt-get here. $advice"
  [ "$(id -u)" -eq 0 ] || has sudo || fail "Installing needs root, and there is no sudo. $advice"
  echo "Installing ${missing[*]}" >&2
  [ -n "${BEAMFORK_APT_UPDATED:-}" ] || apt_get update || true
  export BEAMFORK_APT_UPDATED=1
  apt_get install -y --no-install-recommends "${missing[@]}" || fail "apt-get failed. $advice"
}

# The headless shell runs the tests in half the time, but not every distribution has it.
need_chromium() {
  need chromium
  if [ -z "${CHROMIUM:-}" ] && [ -f /etc/debian_version ]; then
    (need chromium-headless-shell) 2>/dev/null || true
  fi
}

# Takes NAME COMMAND VERSION, for a tool of which Debian 12 has too old a release to install.
need_version() {
  has "$2" || fail "$1 $3 or later is needed, and \`$2\` is not on the PATH."
  local found
  found=$("$2" --version | grep -oE '[0-9]+(\.[0-9]+)+' | sed -n 1p)
  printf '%s\n' "$3" "$found" | sort -VC || fail "$1 $3 or later is needed; this is $found."
}

# CMake checks the compiler's version.
need_compiler() {
  need_version CMake cmake 4.4
  need build-essential dpkg-dev ninja-build
}

has_old_emscripten() {
  [ "$(command -v emcc)" -ef /usr/bin/emcc ] &&
    grep -qs "^CLANG_ADD_VERSION = '1[0-8]'" /usr/share/emscripten/.emscripten
}

need_emscripten() {
  need_compiler
  need emscripten
  ! has_old_emscripten || need {clang,lld,llvm}-$LLVM
}

need_node_packages() {
  need_version Node.js node 26
  cmp -s package-lock.json node_modules/.installed-lock.json && return
  echo "Installing the npm packages" >&2
  quietly npm ci --include=dev || fail "npm ci failed. It needs to reach the npm registry."
  cp package-lock.json node_modules/.installed-lock.json
}

# Prints the folder of cJSON's source. Without one, CMake fetches it from its own repository.
fetch_cjson() {
  if [ -n "${BEAMFORK_CJSON_DIR:-}" ]; then
    echo "$BEAMFORK_CJSON_DIR"
  elif has apt-get && scripts/fetch-cjson build/deps/cjson; then
    echo "$PWD/build/deps/cjson"
  fi
}

# Both take FOLDER [cmake | emcmake cmake] [OPTION…]
cmake_configure() {
  CMAKE_GENERATOR=Ninja quietly "${@:2}" -S . -B "$1" -DBEAMFORK_CJSON_DIR="$(fetch_cjson)" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
}

cmake_build() {
  cmake_configure "$@"
  quietly cmake --build "$1" --parallel "$(getconf _NPROCESSORS_ONLN)"
}

emscripten_build() (
  # Emscripten starts Python for every file, and a version manager's shim would double its time.
  [ "$(command -v emcc)" != /usr/bin/emcc ] || export EMSDK_PYTHON=${EMSDK_PYTHON:-/usr/bin/python3}
  ! has_old_emscripten || export EM_CLANG_ADD_VERSION=$LLVM EM_LLVM_ADD_VERSION=$LLVM
  # Debian's Emscripten looks for Debian's Node modules, which another Node does not search.
  export NODE_PATH="/usr/share/nodejs${NODE_PATH:+:$NODE_PATH}"
  cmake_build "$1" emcmake cmake "${@:2}"
)

# Debian's packages serve Debian's Python, which need not be the first on the PATH.
if has apt-get; then export PYTHON=${PYTHON:-/usr/bin/python3}; else export PYTHON=${PYTHON:-python3}; fi
export PATH="$PWD/node_modules/.bin:$PATH"
