include(ImportLibrary)
import_library(Vpx HEADER vpx/vpx_encoder.h NAMES vpx)
