# The example runs first, and its file must then hold the closed form.
add_test(NAME content COMMAND ${CMAKE_COMMAND} -E cat example.out/summary.md)
set_tests_properties(example PROPERTIES FIXTURES_SETUP written)
set_tests_properties(content PROPERTIES
    FIXTURES_REQUIRED written
    PASS_REGULAR_EXPRESSION [[^# Cantilever.*## service.*\| probes\.lift \| -0\.0133 \| m \|]])
