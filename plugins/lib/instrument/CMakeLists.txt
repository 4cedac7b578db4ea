# What the ruler and the other measuring instruments share.
add_library(tool_instrument STATIC face.c instrument.c)
target_link_libraries(tool_instrument PUBLIC tool_common)
set_target_properties(tool_instrument PROPERTIES POSITION_INDEPENDENT_CODE ON)
