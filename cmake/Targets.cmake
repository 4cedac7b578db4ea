# How each kind of target is built. The build tree has the layout of an installed copy, so the
# program finds its plugins and fonts the same way in both.

option(MANYHANDS_WERROR "Treat warnings as errors" OFF)
option(MANYHANDS_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MANYHANDS_FUZZ "Build the libFuzzer targets; needs Clang" OFF)

set(MANYHANDS_PLUGIN_DIR lib/manyhands/plugins)
set(MANYHANDS_DATA_DIR share/manyhands)
set(MANYHANDS_LOCALE_DIR ${MANYHANDS_DATA_DIR}/locale)
set(MANYHANDS_PACKAGE_DIR ${MANYHANDS_DATA_DIR}/packages)
set(MANYHANDS_PACKAGE_HASHES ${MANYHANDS_DATA_DIR}/packages.sha256)

if(MSVC)
  add_compile_options(/W3 /utf-8)
else()
  add_compile_options(-Wall -Wextra -Wconversion -Wshadow
                      "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>"
                      $<$<BOOL:${MANYHANDS_WERROR}>:-Werror>)
endif()
if(MANYHANDS_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow)
  add_compile_options(${sanitizers} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(${sanitizers})
  # GCC warns about the conversions in its own checks; the other builds report the real ones.
  add_compile_options(-Wno-conversion -Wno-sign-conversion)
endif()
if(MANYHANDS_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# manyhands_layer(NAME SOURCES ... [USES ...] [LIBRARIES ...]): the static library mh_NAME.
# USES lists the layers that it links (cmake/dev/layers.txt says what it may include);
# LIBRARIES are outside libraries that stay private to it.
function(manyhands_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES;LIBRARIES")
  list(TRANSFORM arg_USES PREPEND mh_)
  add_library(mh_${name} STATIC ${arg_SOURCES})
  target_include_directories(mh_${name} PUBLIC "${PROJECT_SOURCE_DIR}/app" "${PROJECT_SOURCE_DIR}")
  target_link_libraries(mh_${name} PUBLIC ${arg_USES} PRIVATE ${arg_LIBRARIES})
endfunction()

# manyhands_plugin(NAME SOURCES ... [FOLDER DIR]): a DLL or .so that sees the SDK and nothing else.
function(manyhands_plugin name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "FOLDER" "SOURCES")
  add_library(plugin_${name} MODULE ${arg_SOURCES})
  target_link_libraries(plugin_${name} PRIVATE Manyhands::sdk)
  if(NOT arg_FOLDER)
    set(arg_FOLDER "${PROJECT_BINARY_DIR}/${MANYHANDS_PLUGIN_DIR}")
    install(TARGETS plugin_${name} LIBRARY DESTINATION ${MANYHANDS_PLUGIN_DIR})
  endif()
  set_target_properties(plugin_${name} PROPERTIES OUTPUT_NAME ${name} PREFIX ""
                        LIBRARY_OUTPUT_DIRECTORY "$<1:${arg_FOLDER}>")
  if(NOT WIN32 AND NOT MANYHANDS_SANITIZE)
    target_link_options(plugin_${name} PRIVATE LINKER:--no-undefined)
  endif()
endfunction()

# manyhands_embed(TARGET FILE ...): compiles each text file in as `const char mh_NAME_EXT[]`.
function(manyhands_embed target)
  foreach(file IN LISTS ARGN)
    get_filename_component(name "${file}" NAME)
    string(REGEX REPLACE "[^A-Za-z0-9]" "_" symbol "mh_${name}")
    set(output "${CMAKE_CURRENT_BINARY_DIR}/embedded/${symbol}.c")
    add_custom_command(
      OUTPUT "${output}"
      COMMAND "${CMAKE_COMMAND}" "-DINPUT=${file}" "-DOUTPUT=${output}" "-DSYMBOL=${symbol}"
              -P "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
      DEPENDS "${file}" "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
      VERBATIM)
    target_sources(${target} PRIVATE "${output}")
  endforeach()
endfunction()
