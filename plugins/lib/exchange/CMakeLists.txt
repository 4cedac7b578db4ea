# What the formats of other whiteboards share.
find_package(EXPAT REQUIRED)
add_library(format_exchange STATIC buffer.c controls.c scan.c errors.c values.c xml.c
                                   $<IF:$<BOOL:${WIN32}>,win32,posix>_codepage.c)
target_link_libraries(format_exchange PUBLIC tool_common PRIVATE EXPAT::EXPAT)
set_target_properties(format_exchange PROPERTIES POSITION_INDEPENDENT_CODE ON)
