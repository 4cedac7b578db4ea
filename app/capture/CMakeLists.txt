manyhands_layer(capture USES formats LIBRARIES mark_raster SOURCES painter.c selection.c services.c)
