#!/bin/sh
# packages.sh install GOAL...   installs the Debian packages that these make goals need
# packages.sh check MODULE...   names the pkg-config modules that are missing, and their packages
set -eu

WHEEL="python3-pip python3-setuptools python3-wheel"
PYTHON="$WHEEL python3-venv python3-pandas"
NOTEBOOK="$PYTHON python3-networkx python3-scipy python3-igraph python3-matplotlib"

packages_for() {
    case $1 in
    test) echo libcriterion-dev python3 locales ;;
    lint) echo libcriterion-dev clang-format clang-tidy mypy flake8 python3-numpy libopenmpi-dev libigraph-dev ;;
    test-faults | soak) echo python3 ;;
    test-threads) echo libcriterion-dev python3 ;;
    mpi | test-mpi) echo libopenmpi-dev openmpi-bin ;;
    test-browser) echo chromium python3 ;;
    deb) echo dpkg-dev git man-db ;;
    test-install) echo dpkg-dev git man-db "$PYTHON" ;;
    wheel) echo "$WHEEL" ;;
    python) echo "$NOTEBOOK" ;;
    test-docs) echo "$NOTEBOOK" netcat-openbsd r-base-core ;;
    test-python) echo "$NOTEBOOK" python3-pytest ;;
    test-r) echo r-base-core ;;
    fuzz) echo clang libclang-rt-dev ;;
    bench | bench-full) echo "$NOTEBOOK" libopenblas0-pthread libigraph-dev time ;;
    esac
}

package_of_module() {
    case $1 in
    pkg-config) echo pkg-config ;;
    nauty | libnauty) grep -qs '^12\.' /etc/debian_version && echo libnauty2-dev || echo libnauty-dev ;;
    libuv) echo libuv1-dev ;;
    zlib) echo zlib1g-dev ;;
    expat) echo libexpat1-dev ;;
    ompi-c) echo libopenmpi-dev ;;
    *) echo "lib${1#lib}-dev" ;;
    esac
}

installed() {
    dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'
}

install() {
    wanted="build-essential pkg-config libuv1-dev libsqlite3-dev zlib1g-dev libexpat1-dev
        libarchive-dev libxxhash-dev $(for goal in "$@"; do packages_for "$goal"; done)"
    missing=$(for package in $wanted; do installed "$package" || echo "$package"; done)
    nauty=
    installed libnauty2-dev || installed libnauty-dev || nauty=libnauty2-dev
    [ -n "$missing$nauty" ] || return 0
    as_root=$([ "$(id -u)" = 0 ] || echo sudo)
    $as_root apt-get update -qq
    # Debian renamed the package after release 12.
    if [ -n "$nauty" ] && apt-cache show libnauty-dev 2>/dev/null | grep -q '^Package'; then
        nauty=libnauty-dev
    fi
    # shellcheck disable=SC2086
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        $missing $nauty
}

check() {
    missing=$(for module in "$@"; do pkg-config --exists "$module" 2>/dev/null || echo "$module"; done)
    [ -n "$missing" ] || return 0
    command -v pkg-config >/dev/null || missing="pkg-config $missing"
    echo "missing:" $missing >&2
    echo "On Debian: sudo apt install" $(for module in $missing; do package_of_module "$module"; done) >&2
    echo "In a checkout, 'setup' before your goal (make setup all, make setup test) does that." >&2
    exit 1
}

action=$1
shift
"$action" "$@"
