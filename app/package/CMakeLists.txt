find_package(Jansson REQUIRED)
find_package(LibZip REQUIRED)
find_package(Sodium REQUIRED)
manyhands_layer(package USES language platform settings
  SOURCES all_users.c binary.c former_packages.c installed.c manifest.c own_files.c pack.c package.c
  LIBRARIES Jansson::Jansson LibZip::LibZip Sodium::Sodium)
target_compile_definitions(mh_package PRIVATE "MH_PACKAGE_DIR=\"${MANYHANDS_PACKAGE_DIR}\"")
target_sources(mh_package PRIVATE own_packages.c pack_checks.c)
target_compile_definitions(mh_package PRIVATE "MH_PACKAGE_HASHES=\"${MANYHANDS_PACKAGE_HASHES}\"")
