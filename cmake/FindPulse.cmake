include(ImportLibrary)
import_library(Pulse HEADER pulse/pulseaudio.h NAMES pulse)
