# Compiling gettext catalogues. docs/translating.md says how they are kept.
find_program(MSGFMT msgfmt REQUIRED)

# manyhands_compile_catalogs(VARIABLE SOURCE OUTPUT): OUTPUT/CODE.mo of each SOURCE/CODE.po. A target
# must depend on those, which VARIABLE lists.
function(manyhands_compile_catalogs variable source output)
  file(GLOB sources CONFIGURE_DEPENDS "${source}/*.po")
  set(catalogs "")
  foreach(po IN LISTS sources)
    get_filename_component(code "${po}" NAME_WE)
    add_custom_command(
      OUTPUT "${output}/${code}.mo"
      COMMAND "${CMAKE_COMMAND}" -E make_directory "${output}"
      COMMAND "${MSGFMT}" --no-hash --output-file "${output}/${code}.mo" "${po}"
      DEPENDS "${po}"
      VERBATIM)
    list(APPEND catalogs "${output}/${code}.mo")
  endforeach()
  set(${variable} "${catalogs}" PARENT_SCOPE)
endfunction()

# manyhands_install_catalogs(TARGET DOMAIN SOURCE): the program's or a built-in plugin's.
function(manyhands_install_catalogs target domain source)
  set(folder ${MANYHANDS_LOCALE_DIR}/${domain})
  manyhands_compile_catalogs(catalogs "${source}" "${PROJECT_BINARY_DIR}/${folder}")
  if(catalogs)
    add_custom_target(catalogs_${domain} DEPENDS ${catalogs})
    add_dependencies(${target} catalogs_${domain})
    install(FILES ${catalogs} DESTINATION ${folder})
  endif()
endfunction()

# manyhands_embed_catalogs(TARGET SOURCE): compiles them in as JSON, in mh_catalogs_json.
function(manyhands_embed_catalogs target source)
  find_program(MSGATTRIB msgattrib REQUIRED)
  file(GLOB sources CONFIGURE_DEPENDS "${source}/*.po")
  set(json "${CMAKE_CURRENT_BINARY_DIR}/embedded/catalogs.json")
  set(script "${PROJECT_SOURCE_DIR}/cmake/CatalogsAsJson.cmake")
  add_custom_command(
    OUTPUT "${json}"
    COMMAND "${CMAKE_COMMAND}" "-DMSGATTRIB=${MSGATTRIB}" "-DSOURCES=${sources}" "-DOUTPUT=${json}"
            -P "${script}"
    DEPENDS ${sources} "${script}"
    VERBATIM)
  manyhands_embed(${target} "${json}")
endfunction()
