find_package(Vpx REQUIRED)
manyhands_layer(film USES audio display_list image session LIBRARIES mark_raster Vpx::Vpx
  SOURCES canvas.c changes.c film.c image_cache.c picture.c soundtrack.c stage.c video_encoder.c webm.c)
