cmake_minimum_required(VERSION 3.16)
project(@WORD@ C)

# The hint is the copy of Manyhands that wrote this file. -DManyhands_ROOT=FOLDER picks another.
find_package(Manyhands REQUIRED HINTS "@INSTALLATION@")

manyhands_add_plugin(plugin NAME @WORD@ SOURCES plugin.c)
# Each po/de.po, po/fr.po and so on. Building the target plugin.pot lists the words to translate.
manyhands_add_translations(plugin)

enable_testing()
add_executable(plugin_test test.c plugin.c)
target_link_libraries(plugin_test PRIVATE Manyhands::sdk)
add_test(NAME star COMMAND plugin_test)
manyhands_add_check(plugin)
