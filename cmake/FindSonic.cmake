include(ImportLibrary)
import_library(Sonic HEADER sonic.h NAMES sonic)
