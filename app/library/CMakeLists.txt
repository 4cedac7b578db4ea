find_package(Sodium REQUIRED)
manyhands_layer(library SOURCES cache.c conflicts.c copy_names.c folders.c library.c
  listing.c moving.c task_pool.c template.c trimmed_pdfs.c words.c
  USES pdf session text LIBRARIES Sodium::Sodium)
