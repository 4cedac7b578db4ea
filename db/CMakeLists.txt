find_package(SQLite3 3.31 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Zstd REQUIRED)
manyhands_layer(db
  SOURCES batch.c bundle.c file_guard.c hardening.c unloaded.c journal.c journal_owner.c load.c
          log_read.c log_write.c packing.c
          identity.c salvage.c schema.c statement.c long_paths.c store.c wal_index.c
          voice.c voice_read.c voice_row.c voice_write.c
  USES board platform LIBRARIES SQLite::SQLite3 ZLIB::ZLIB Zstd::Zstd)
manyhands_embed(mh_db "${CMAKE_CURRENT_SOURCE_DIR}/migrations/001_log.sql"
                      "${CMAKE_CURRENT_SOURCE_DIR}/migrations/002_voice.sql")
