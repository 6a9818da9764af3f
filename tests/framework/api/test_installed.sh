#!/usr/bin/env bash
# The manual's C program builds against an installed copy, by pkg-config and by find_package.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

expect_status 0 cmake --install "$KEVALAS_BUILD" --prefix "$scratch/prefix"
awk '/^```/ { inside = ($0 == "```c"); next } inside' "$KEVALAS_SOURCE/docs/command.md" >main.c
ln -s "$KEVALAS_SOURCE/configs" configs

export PKG_CONFIG_PATH=$scratch/prefix/lib/pkgconfig
read -ra flags < <(pkg-config --cflags --libs kevalas)
expect_status 0 cc main.c -o by-hand "${flags[@]}" -Wl,-rpath,"$scratch/prefix/lib"
expect_status 0 ./by-hand
expect_text stdout " bar"

cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.21)
project(client C)
find_package(Kevalas REQUIRED)
add_executable(client main.c)
target_link_libraries(client Kevalas::kevalas)
END
expect_status 0 cmake -S . -B build -DCMAKE_PREFIX_PATH="$scratch/prefix"
expect_status 0 cmake --build build
expect_status 0 build/client
expect_text stdout " bar"

# A plugin needs no CMake either.
expect_status 0 prefix/bin/kevalas new yield by-make
read -ra flags < <(pkg-config --cflags --libs kevalas-plugin)
expect_status 0 cc -shared by-make/plugin.c -o by-make/by-make.so "${flags[@]}"
expect_status 0 prefix/bin/kevalas verify by-make --plugin-path by-make
