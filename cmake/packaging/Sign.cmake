# CPack runs this on a Windows package's files once they are stripped, which would undo a signature.
# The installer and the uninstaller do not exist yet: NSIS.template.in has them signed.

function(sign)
  execute_process(COMMAND "${CPACK_MANYHANDS_SIGN}" ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

# Its manifest has the library's hash, so it is packed again.
function(sign_plugin_package OUTPUT)
  set(unpacked "${CPACK_TOPLEVEL_DIRECTORY}/unpacked")
  file(ARCHIVE_EXTRACT INPUT "${OUTPUT}" DESTINATION "${unpacked}")
  set(MANIFEST "${unpacked}/manifest.json")
  set(FOLDER "${unpacked}")
  file(READ "${MANIFEST}" manifest)
  string(JSON PLATFORM MEMBER "${manifest}" binaries 0)
  string(JSON name GET "${manifest}" binaries ${PLATFORM} file)
  set(LIBRARY "${unpacked}/${name}")
  sign("${LIBRARY}")
  include("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../Package.cmake")
  file(REMOVE_RECURSE "${unpacked}")
endfunction()

# Signing has changed the hashes by which the program knows its own packages.
function(list_hashes_again folder PACKAGES)
  file(GLOB_RECURSE lists "${folder}/packages.sha256")
  foreach(OUTPUT IN LISTS lists)
    include("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../PackageHashes.cmake")
  endforeach()
endfunction()

function(sign_folder folder)
  file(GLOB_RECURSE programs "${folder}/*.exe" "${folder}/*.com" "${folder}/*.dll")
  sign(${programs})
  file(GLOB_RECURSE packages "${folder}/*.mhplugin")
  foreach(package IN LISTS packages)
    sign_plugin_package("${package}")
  endforeach()
  list_hashes_again("${folder}" "${packages}")
endfunction()

# NSIS's own plugins are unsigned DLLs that an installer would unpack and load. Ours needs none,
# and in a copy of NSIS without them it cannot come to use one unnoticed.
function(hide_nsis_plugins)
  execute_process(COMMAND makensis -HDRINFO OUTPUT_VARIABLE facts COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "NSISDIR=([^,\n]+)" _ "${facts}")
  set(copy "${CPACK_TOPLEVEL_DIRECTORY}/nsis")
  file(MAKE_DIRECTORY "${copy}")
  foreach(part Contrib Include Stubs)
    file(CREATE_LINK "${CMAKE_MATCH_1}/${part}" "${copy}/${part}" SYMBOLIC)
  endforeach()
  set(ENV{NSISDIR} "${copy}")
endfunction()

sign_folder("${CPACK_TEMPORARY_DIRECTORY}")
if(CPACK_GENERATOR STREQUAL NSIS)
  hide_nsis_plugins()
endif()
