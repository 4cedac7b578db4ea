# The plugins that are shipped as packages, for the user to install.

string(TOLOWER "${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" platform)
string(REPLACE amd64 x86_64 platform "${platform}")
string(REPLACE aarch64 arm64 platform "${platform}")
string(REGEX REPLACE "i[3-6]86" x86 platform "${platform}")

# Once every package below is known.
function(list_package_hashes)
  get_target_property(packages extras PACKAGES)
  set(hashes "${PROJECT_BINARY_DIR}/${MANYHANDS_PACKAGE_HASHES}")
  set(script "${PROJECT_SOURCE_DIR}/cmake/PackageHashes.cmake")
  add_custom_command(
    OUTPUT "${hashes}"
    COMMAND "${CMAKE_COMMAND}" "-DPACKAGES=${packages}" "-DOUTPUT=${hashes}" -P "${script}"
    DEPENDS ${packages} "${script}"
    VERBATIM)
  target_sources(extras PRIVATE "${hashes}")
  install(FILES "${hashes}" DESTINATION ${MANYHANDS_DATA_DIR})
endfunction()

add_custom_target(extras ALL)
include("${PROJECT_SOURCE_DIR}/cmake/ManifestFiles.cmake")
cmake_language(DEFER CALL list_package_hashes)

# package(NAME [CATALOGUE ...]): the target plugin_NAME as NAME.mhplugin.
function(package name)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  set(manifest "${CMAKE_CURRENT_SOURCE_DIR}/${name}/manifest.json")
  set(package "${PROJECT_BINARY_DIR}/${MANYHANDS_PACKAGE_DIR}/${name}.mhplugin")
  set(script "${PROJECT_SOURCE_DIR}/cmake/Package.cmake")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${manifest}")
  manyhands_manifest_files(files "${manifest}")
  list(TRANSFORM files PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/${name}/")
  add_custom_command(
    OUTPUT "${package}"
    COMMAND "${CMAKE_COMMAND}" "-DLIBRARY=$<TARGET_FILE:plugin_${name}>" "-DMANIFEST=${manifest}"
            "-DFOLDER=${folder}" "-DPLATFORM=${platform}" "-DOUTPUT=${package}" -P "${script}"
    DEPENDS plugin_${name} "${manifest}" "${script}" ${files} ${ARGN}
    VERBATIM)
  add_custom_target(package_${name} DEPENDS "${package}")
  add_dependencies(extras package_${name})
  set_property(TARGET extras APPEND PROPERTY PACKAGES "${package}")
  install(FILES "${package}" DESTINATION ${MANYHANDS_PACKAGE_DIR})
endfunction()

# extra(NAME FILE ...): the plugin in the folder NAME, as NAME.mhplugin.
function(extra name)
  list(TRANSFORM ARGN PREPEND ${name}/)
  manyhands_plugin(${name} SOURCES ${ARGN} FOLDER "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  target_link_libraries(plugin_${name} PRIVATE tool_common)
  manyhands_compile_catalogs(catalogs "${CMAKE_CURRENT_SOURCE_DIR}/${name}/po"
                             "${CMAKE_CURRENT_BINARY_DIR}/${name}/locale")
  package(${name} ${catalogs})
endfunction()

# These are built in, but scripts for release 1 install them by their packages' paths.
package(geometry)
package(picker)
package(timer)

extra(tidy tidy.c grid.c)
extra(stickers stickers.c)
extra(plotter plotter.c drawing.c expression.c graph.c plot.c trace.c)
extra(vote vote.c ballots.c card.c chart.c)
