include(ImportLibrary)
import_library(Opus HEADER opus/opus.h NAMES opus)
