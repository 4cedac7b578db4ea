add_library(test_tool_stand STATIC stand.c rough.c)
add_dependencies(test_tool_stand tools plugin_child)
target_link_libraries(test_tool_stand PUBLIC test_boards mh_host)
target_compile_definitions(test_tool_stand PRIVATE PLUGIN_FOLDER="$<TARGET_FILE_DIR:plugin_pen>"
                                                   CHILD_PROGRAM="$<TARGET_FILE:plugin_child>")

unit_test(tools test_tool_stand)
target_sources(tools_test PRIVATE belonging.c crowd.c eraser.c instruments.c makers.c pen.c recogniser.c
                                  select_actions.c select_choosing.c select_handling.c)

# The same with each tool in a child. Wine takes too long to start eight for each test.
if(NOT WIN32)
  add_test(NAME unit.tools_in_children COMMAND tools_test)
  set_tests_properties(unit.tools_in_children PROPERTIES LABELS unit TIMEOUT 300
                       ENVIRONMENT TOOLS_IN_CHILDREN=1)
endif()
