#!/usr/bin/env bash
# The .deb, the tarball and a build of a fresh clone each run an example and build a plugin, elsewhere.
# The links of their manuals lead somewhere. The clone is left to a thorough run.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"
((KEVALAS_SANITIZED == 0)) || exit 77

use_installation() {
    local prefix=$1
    cd "$(mktemp -d -p "$scratch")" || exit
    expect_status 0 "$prefix/bin/kevalas" examples torispherical-collapse
    expect_status 0 "$prefix/bin/kevalas" run torispherical-collapse.yaml
    expect_text torispherical-collapse.out/report.html "Collapses at a load factor of 43"
    expect_status 0 "$prefix/bin/kevalas" describe wall
    expect_text stdout "Manifest: $prefix/"
    expect_status 0 "$prefix/bin/kevalas" new material mine
    expect_status 0 cmake -S mine -B mine/build -DCMAKE_PREFIX_PATH="$prefix"
    expect_status 0 cmake --build mine/build
    expect_status 0 "$prefix/bin/kevalas" run mine/example.yaml --plugin-path mine/build
    expect_text "$prefix/share/man/man1/kevalas.1" KEVALAS
    expect_status 0 python3 "$KEVALAS_SOURCE/tests/docs/links.py" "$prefix/share/doc/kevalas"
    expect_text "$prefix/share/doc/kevalas/docs/frames.md" "](../../../kevalas/data/README.md)"
    cd "$scratch" || exit
}

expect_status 0 cpack --config "$KEVALAS_BUILD/CPackConfig.cmake" -B packages
expect_status 0 dpkg-deb --field packages/kevalas_*.deb Depends
for library in libyaml libmumps-seq liblapacke libarpack; do
    expect_text stdout $library
done
expect_status 0 dpkg-checkbuilddeps -d "$(<stdout)" /dev/null
expect_status 0 dpkg-deb --extract packages/kevalas_*.deb from-deb
use_installation "$scratch/from-deb/usr"

mkdir from-tarball
expect_status 0 tar -xf packages/kevalas-*.tar.gz -C from-tarball --strip-components=1
use_installation "$scratch/from-tarball"

[[ -v KEVALAS_THOROUGH ]] || exit 0

# A copy of the sources need not be a repository, so it is made one. Without optimisation it builds fast.
mkdir origin
tar -C "$KEVALAS_SOURCE" --exclude='./build*' --exclude=./.git -c . | tar -C origin -x
git -C origin init --quiet
git -C origin add --all
git -C origin -c user.name=test -c user.email=test@example.invalid commit --quiet -m copy
expect_status 0 git clone --quiet "file://$scratch/origin" clone
expect_status 0 cmake -S clone -B clone/build -G Ninja -DKEVALAS_TESTS=OFF -DCMAKE_BUILD_TYPE=None
expect_status 0 clone/bootstrap build
expect_status 0 cmake --install clone/build --prefix "$scratch/from-clone"
rm -rf origin clone
use_installation "$scratch/from-clone"
