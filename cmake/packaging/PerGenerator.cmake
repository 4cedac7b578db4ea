# CPack reads this once for each generator.
if(CPACK_GENERATOR STREQUAL NSIS)
  string(APPEND CPACK_PACKAGE_FILE_NAME -setup)
  set(CPACK_MONOLITHIC_INSTALL ON)
elseif(CPACK_GENERATOR STREQUAL DEB)
  # The fonts are Debian's own packages, so they are left out.
  list(GET CPACK_INSTALL_CMAKE_PROJECTS 0 build)
  set(CPACK_INSTALL_CMAKE_PROJECTS "${build};Manyhands;Unspecified;/" "${build};Manyhands;sdk;/")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
  set(CPACK_DEBIAN_PACKAGE_SECTION education)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, fonts-noto-core")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
      "ca-certificates, cups-client, fonts-noto-cjk, fonts-noto-color-emoji, libasound2-plugins, poppler-data")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, gcc, libreoffice-impress, libreoffice-writer")
endif()

if(CPACK_PACKAGE_FILE_NAME MATCHES -windows- AND NOT "$ENV{MANYHANDS_SIGN_CERTIFICATE}" STREQUAL "")
  set(CPACK_MANYHANDS_SIGN "${CMAKE_CURRENT_LIST_DIR}/sign.sh")
  set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/Sign.cmake")
endif()
