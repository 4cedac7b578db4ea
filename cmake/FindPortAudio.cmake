include(ImportLibrary)
import_library(PortAudio HEADER portaudio.h NAMES portaudio)
