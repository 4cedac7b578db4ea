# find_package(Manyhands): the headers as Manyhands::sdk, the program as Manyhands_PROGRAM, and three
# functions. This file lies in lib/cmake/Manyhands of a build tree or an installed copy.

get_filename_component(Manyhands_PREFIX "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
set(Manyhands_PROGRAM "${Manyhands_PREFIX}/bin/manyhands${CMAKE_EXECUTABLE_SUFFIX}")

if(NOT TARGET Manyhands::sdk)
  add_library(Manyhands::sdk INTERFACE IMPORTED)
  target_include_directories(Manyhands::sdk INTERFACE "${Manyhands_PREFIX}/include")
  if(NOT WIN32)
    target_link_libraries(Manyhands::sdk INTERFACE m)
  endif()
endif()

# manyhands_add_plugin(TARGET [NAME name] SOURCES ...): builds NAME.so or NAME.dll.
function(manyhands_add_plugin target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "NAME" "SOURCES")
  if(NOT DEFINED arg_NAME)
    set(arg_NAME ${target})
  endif()
  add_library(${target} MODULE ${arg_SOURCES})
  target_link_libraries(${target} PRIVATE Manyhands::sdk)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${arg_NAME} PREFIX ""
                        C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
  if(MINGW)
    # No compiler runtime to ship.
    target_link_options(${target} PRIVATE -static)
  elseif(NOT WIN32)
    # Bundled libraries are found beside the plugin, and never where they were built.
    set_target_properties(${target} PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH "$ORIGIN")
    target_link_options(${target} PRIVATE LINKER:--no-undefined)
  endif()
endfunction()

# manyhands_add_check(TARGET): a test that runs `manyhands plugin check` on that plugin.
function(manyhands_add_check target)
  if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
    add_test(NAME ${target}.check COMMAND ${CMAKE_CROSSCOMPILING_EMULATOR} "${Manyhands_PROGRAM}"
                                          plugin check $<TARGET_FILE:${target}>)
  endif()
endfunction()

# manyhands_add_translations(TARGET): compiles each po/CODE.po to locale/CODE.mo beside that plugin,
# where Manyhands and `plugin pack` find it. The target TARGET.pot writes po/messages.pot.
function(manyhands_add_translations target)
  file(GLOB catalogs CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/po/*.po")
  if(catalogs)
    find_program(MSGFMT msgfmt)
    if(NOT MSGFMT)
      message(FATAL_ERROR "The files in po/ need msgfmt. Install gettext.")
    endif()
  endif()
  foreach(po IN LISTS catalogs)
    get_filename_component(code "${po}" NAME_WE)
    add_custom_target(${target}.${code} ALL
      COMMAND "${CMAKE_COMMAND}" -E make_directory "$<TARGET_FILE_DIR:${target}>/locale"
      COMMAND "${MSGFMT}" -o "$<TARGET_FILE_DIR:${target}>/locale/${code}.mo" "${po}"
      VERBATIM)
  endforeach()
  get_target_property(sources ${target} SOURCES)
  add_custom_target(${target}.pot
    COMMAND "${CMAKE_COMMAND}" -E make_directory po
    COMMAND xgettext --from-code=UTF-8 -kMH_N_ -kmh_gettext:3 -kmh_ngettext:3,4
            --add-comments=Translators: -o po/messages.pot ${sources}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}" VERBATIM)
endfunction()
