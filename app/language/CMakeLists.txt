manyhands_layer(language USES platform
  SOURCES browser.c catalog.c choice.c domain.c errors.c language.c overrides.c phrases.c plural.c)
target_compile_definitions(mh_language PRIVATE "MH_LOCALE_DIR=\"${MANYHANDS_LOCALE_DIR}\"")
manyhands_install_catalogs(mh_language manyhands "${PROJECT_SOURCE_DIR}/assets/po")
