# What the tools share.
add_library(tool_common STATIC colors.c covers.c draw.c grip.c list.c objects.c touch.c)
target_include_directories(tool_common PUBLIC "${PROJECT_SOURCE_DIR}/plugins" "${PROJECT_SOURCE_DIR}/plugins/lib")
target_link_libraries(tool_common PUBLIC Manyhands::sdk)
set_target_properties(tool_common PROPERTIES POSITION_INDEPENDENT_CODE ON)
