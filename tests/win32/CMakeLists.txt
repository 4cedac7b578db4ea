include(installing.cmake)

# The shipped manyhands.exe, driven through its window procedure. docs/input.md tells how.
add_library(digitizer MODULE digitizer.c graphics_card.c)

add_executable(win32_held_files_test held_files_test.c)
target_link_libraries(win32_held_files_test PRIVATE test_scratch)
target_link_options(win32_held_files_test PRIVATE LINKER:--wrap=__imp_Sleep,--wrap=__imp_MoveFileExW)
target_compile_definitions(win32_held_files_test PRIVATE LIBRARY_PATH="$<TARGET_FILE:platform_library>")
add_dependencies(win32_held_files_test platform_library)
add_test(NAME win32.held_files COMMAND win32_held_files_test)
set_tests_properties(win32.held_files PROPERTIES LABELS win32 TIMEOUT 600)

add_executable(win32_clipboard_test clipboard_test.c)
target_link_libraries(win32_clipboard_test PRIVATE test_support mh_platform)
manyhands_needs_display(win32_clipboard_test)
add_test(NAME win32.clipboard COMMAND win32_clipboard_test)
set_tests_properties(win32.clipboard PROPERTIES LABELS win32 TIMEOUT 120)

add_library(win32_support STATIC hands.c ink.c program.c)
target_link_libraries(win32_support PUBLIC test_support mh_platform)
target_compile_definitions(win32_support PUBLIC
  PROGRAM_PATH="$<TARGET_FILE:manyhands>"
  PROBE_PATH="$<TARGET_FILE:plugin_probe>"
  DIGITIZER_PATH="$<TARGET_FILE:digitizer>")
add_dependencies(win32_support digitizer manyhands plugin_pen plugin_probe)

foreach(name contact display drawing gestures input_method kiosk window)
  add_executable(win32_${name}_test ${name}_test.c)
  target_link_libraries(win32_${name}_test PRIVATE win32_support mh_resources)
  manyhands_needs_display(win32_${name}_test)
  add_test(NAME win32.${name} COMMAND win32_${name}_test)
  set_tests_properties(win32.${name} PROPERTIES LABELS win32 TIMEOUT 600)
endforeach()
find_package(glfw3 3.3 CONFIG REQUIRED)
target_link_libraries(win32_display_test PRIVATE glfw)
target_compile_definitions(win32_display_test PRIVATE GLFW_INCLUDE_NONE)
