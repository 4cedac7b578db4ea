# Script: packs LIBRARY, built for PLATFORM, with MANIFEST into OUTPUT, by way of FOLDER. It does
# what `manyhands plugin pack` does, which a cross build cannot run.
include("${CMAKE_CURRENT_LIST_DIR}/ManifestFiles.cmake")
get_filename_component(name "${LIBRARY}" NAME)
set(folder "${FOLDER}")
if(NOT LIBRARY STREQUAL "${folder}/${name}")
  configure_file("${LIBRARY}" "${folder}/${name}" COPYONLY)
endif()
file(SHA256 "${LIBRARY}" hash)
file(READ "${MANIFEST}" manifest)
string(JSON manifest SET "${manifest}" binaries
       "{\"${PLATFORM}\": {\"file\": \"${name}\", \"sha256\": \"${hash}\"}}")
# Its own files, which also lets the plugin find them where it was built.
get_filename_component(source "${MANIFEST}" DIRECTORY)
manyhands_manifest_files(files "${MANIFEST}")
foreach(file IN LISTS files)
  configure_file("${source}/${file}" "${folder}/${file}" COPYONLY)
endforeach()
file(GLOB catalogs RELATIVE "${folder}" "${folder}/locale/*.mo")
list(APPEND files ${catalogs})
list(REMOVE_DUPLICATES files) # a package that is packed again for signing names them already
if(files)
  list(JOIN files "\", \"" names)
  string(JSON manifest SET "${manifest}" files "[\"${names}\"]")
endif()
file(WRITE "${folder}/manifest.json" "${manifest}\n")
get_filename_component(destination "${OUTPUT}" DIRECTORY)
file(MAKE_DIRECTORY "${destination}")
execute_process(COMMAND "${CMAKE_COMMAND}" -E tar cf "${OUTPUT}" --format=zip --mtime=2000-01-01
                        manifest.json "${name}" ${files}
                WORKING_DIRECTORY "${folder}" COMMAND_ERROR_IS_FATAL ANY)
