#!/bin/bash
# run.sh VERSION TARBALL DEB   installs from the package, the tarball, a clone and by pip, each
# into a scratch folder, and uses what was installed from outside any source tree.
set -euo pipefail
version=$1 tarball=$(realpath "$2") deb=$(realpath "$3")
project=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "$0:$LINENO: failed: $BASH_COMMAND" >&2' ERR
set -E
unset MAKEFLAGS MAKELEVEL BUILD PREFIX LIBDIR DESTDIR
cd "$scratch"

expect() {
    [ "$2" = "$3" ] || { echo "$1: expected '$2', got '$3'" >&2; exit 1; }
}

try_program() {
    local program=$1/bin/motifstream samples=$1/share/doc/motifstream/streams
    expect version "motifstream $version" "$("$program" --version)"
    expect "triangles of a 4-clique" 4 "$(printf '+ %s\n' 'a b' 'a c' 'a d' 'b c' 'b d' 'c d' |
        "$program" stream -q -p triangle | tail -n 1 | cut -f 6)"
    "$program" stream -q -g "$samples/sample.txt" "$samples/sample.log" --check-every 1000 > counts.tsv
    expect rows $(($(wc -l < "$samples/sample.log") + 2)) "$(wc -l < counts.tsv)"
    "$program" report counts.tsv -q -o report.html
    grep -q '<polyline' report.html
}

try_library() {
    local prefix=$1 libdir flags
    libdir=$(dirname "$(find "$prefix" -name libmotifstream.a)")
    flags=(--define-variable=prefix="$prefix" "$libdir/pkgconfig/motifstream.pc")
    local declared
    declared=$(cc -E -P "$prefix/include/motifstream.h" | grep -oE '\bms_\w+\(' | tr -d '(' | sort -u)
    expect "shared exports" "$declared" "$(nm -Dj --defined-only "$libdir/libmotifstream.so" | sort)"
    expect "static exports" "$declared" "$(nm -gj --defined-only "$libdir/libmotifstream.a" | sort)"

    cat > defaults.c <<'END'
#include <motifstream.h>
ms_options options = MS_OPTIONS_DEFAULT;
ms_read_options reading = MS_READ_OPTIONS_DEFAULT;
ms_edges edges = MS_EDGES_DEFAULT;
ms_tables tables = MS_TABLES_DEFAULT;
ms_search search = MS_SEARCH_DEFAULT;
END
    cc -std=c99 -Wall -Wextra -pedantic -Werror -fsyntax-only -I"$prefix/include" defaults.c
    c++ -std=c++11 -Wall -Wextra -pedantic -Werror -fsyntax-only -I"$prefix/include" -x c++ defaults.c

    local example=$prefix/share/doc/motifstream/example.c
    # shellcheck disable=SC2046
    cc -Wall -Wextra -Werror -o shared "$example" $(pkg-config --cflags --libs "${flags[@]}")
    # shellcheck disable=SC2046
    cc -static -o static "$example" $(pkg-config --static --cflags --libs "${flags[@]}")
    LD_LIBRARY_PATH=$libdir ./shared > shared.txt
    ./static | cmp - shared.txt
    grep -q '2 triangles' shared.txt
}

completions() {
    local COMP_WORDS=(motifstream "$@") COMP_CWORD=$# COMPREPLY
    _motifstream
    echo "${COMPREPLY[*]}"
}

try_manuals() {
    MANWIDTH=100 man --warnings -M "$1/share/man" motifstream > man.txt 2> man.err
    expect "warnings of man" "" "$(grep -v locale man.err || :)"
    grep -q -e '--check-every' man.txt
    # shellcheck disable=SC1091
    source "$1/share/bash-completion/completions/motifstream"
    expect command stream "$(completions str)"
    expect flag --window "$(completions stream --win)"
    expect choice "all changes final" "$(completions stream --emit '')"
    expect model ws "$(completions generate w)"
}

try() {
    try_program "$2"
    try_library "$2"
    try_manuals "$2"
    echo "ok: installed from $1"
}

expect_no_files() {
    [ ! -e "$1" ] || expect "files left behind" "" "$(find "$1" ! -type d)"
}

# Optimising would only make these two builds slower.
try_source() {
    local origin=$1 source=$2 prefix=$3
    shift 3
    make -s -C "$source" CFLAGS=-O0 "$@" install
    mv "$source" away
    try "$origin" "$prefix"
    make -s -C away "$@" uninstall
    expect_no_files "$prefix"
    rm -rf away
}

# pip builds in a clone of its own, and removes it.
try_pip() {
    local python=${PYTHON:-/usr/bin/python3}
    local install=(venv/bin/python -m pip install --no-index --no-build-isolation "git+file://$1")
    "$python" -m venv --without-pip --system-site-packages venv
    PKG_CONFIG_LIBDIR=/nonexistent "${install[@]}" > pip.log 2>&1 && expect "pip without libraries" failure success
    grep -q 'apt install .*libuv1-dev libsqlite3-dev' pip.log
    CFLAGS=-O0 "${install[@]}" --quiet
    expect "pip's program" "motifstream $version" "$(venv/bin/motifstream --version)"
    echo '+ c a' > closing.log
    expect "pip's package" "$version [1] [0, 1]" "$(venv/bin/python -c '
import motifstream as ms
path = [("a", "b"), ("b", "c")]
print(ms.__version__, list(ms.count(path, "wedge").f1), list(ms.stream("closing.log", "triangle", path).triangle_f1))')"
    echo "ok: installed by pip from a git URL"
}

# dpkg gets an empty root of its own, so the dependencies are checked against the real one.
mkdir -p root/var/lib/dpkg
private_dpkg() {
    PATH=$PATH:/usr/sbin:/sbin dpkg --root="$scratch/root" --log=/dev/null --force-not-root \
        --force-depends "$@" > dpkg.log 2>&1 || { cat dpkg.log >&2; exit 1; }
}
printf 'Source: motifstream\n' > control
dpkg-checkbuilddeps -I -d "$(dpkg-deb --field "$deb" Depends)" control
private_dpkg --install "$deb"
try "the Debian package" "$scratch/root/usr"
private_dpkg --purge motifstream
expect_no_files root/usr

tar -xzf "$tarball"
try_source "the tarball" "motifstream-$version" "$scratch/stage/opt/ms" DESTDIR="$scratch/stage" PREFIX=/opt/ms

if [ -e "$project/.git" ]; then
    git -c advice.detachedHead=false clone -q "file://$project" clone
    try_pip "$scratch/clone"
    try_source "a clone" clone "$scratch/home" PREFIX="$scratch/home"
else
    echo "skipped: a clone, since this is not a git checkout"
fi
