#!/usr/bin/env bash
# The installed headers serve C++17, and the C++ starter builds without CMake.
# shellcheck source=tests/support/support.sh
source "$KEVALAS_SOURCE/tests/support/support.sh"

expect_status 0 cmake --install "$KEVALAS_BUILD" --prefix prefix
export PKG_CONFIG_PATH=$scratch/prefix/lib/pkgconfig
read -ra flags < <(pkg-config --cflags --libs kevalas-plugin)
strict=(c++ -std=c++17 -Wall -Wextra -Wpedantic -Werror)
# GCC takes the visibility in KV_PLUGIN for a needless repeat of that in plugin.h, and says so.
plugin=("${strict[@]}" -shared)

# Each header alone.
for header in prefix/include/kevalas/*.h; do
    echo "#include <kevalas/$(basename "$header")>" >"alone-$(basename "$header" .h).cpp"
done
expect_status 0 "${strict[@]}" -Iprefix/include -fsyntax-only alone-*.cpp

# The macros, in a plugin that runs.
mkdir macros
cat >macros/plugin.yaml <<'END'
{name: macros, kind: analysis, version: 1.0.0, abi: 1, library: macros.so, summary: The macros in C++,
 provides: [analysis.run]}
END
expect_status 0 "${plugin[@]}" "$KEVALAS_SOURCE/tests/sdk/macros.cpp" -o macros/macros.so "${flags[@]}"
expect_status 0 prefix/bin/kevalas verify macros --plugin-path macros

# The starter. Templates of the standard library are weak symbols, which visibility cannot hide.
expect_status 0 prefix/bin/kevalas new element-cpp spring
expect_status 0 "${plugin[@]}" -Wconversion spring/plugin.cpp -o spring/spring.so "${flags[@]}"
expect_status 0 prefix/bin/kevalas verify spring --plugin-path spring
exported=$(nm --dynamic --defined-only spring/spring.so | awk '$2 !~ /[VWu]/ && $3 !~ /^__odr_asan/ { print $3 }')
[[ $exported == kevalas_plugin ]] || fail "it exports: $exported"

# Its exception becomes a message about the model.
sed 's/2\*F\]\]/F]]/' spring/example.yaml >level.yaml
expect_status 2 prefix/bin/kevalas run level.yaml --plugin-path spring
expect_text stderr "both columns of the curve must rise"
