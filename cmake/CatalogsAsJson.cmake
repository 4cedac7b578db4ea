# Script: writes the PO files SOURCES to OUTPUT as [[CODE, [[ENGLISH, TRANSLATION], ...]], ...], for a
# page's <script>. It leaves out plurals and messages of several lines.
set(json "")
foreach(po IN LISTS SOURCES)
  get_filename_component(code "${po}" NAME_WE)
  execute_process(COMMAND "${MSGATTRIB}" --translated --no-fuzzy --no-obsolete --no-wrap "${po}"
                  OUTPUT_VARIABLE text ENCODING UTF-8 COMMAND_ERROR_IS_FATAL ANY)
  # A PO file's strings are JSON's too. A semicolon or a bracket would upset CMake's list.
  string(REPLACE "<" "\\u003c" text "${text}")
  string(REPLACE ";" "\\u003b" text "${text}")
  string(REPLACE "[" "\\u005b" text "${text}")
  string(REPLACE "]" "\\u005d" text "${text}")
  string(REGEX MATCHALL "\nmsgid \"[^\n]+\"\nmsgstr \"[^\n]+\"" pairs "${text}")
  list(TRANSFORM pairs REPLACE "\nmsgid ([^\n]+)\nmsgstr ([^\n]+)" "[\\1,\\2]")
  list(JOIN pairs "," pairs)
  list(APPEND json "[\"${code}\",[${pairs}]]")
endforeach()
list(JOIN json ",\n" json)
file(WRITE "${OUTPUT}" "[${json}]")
