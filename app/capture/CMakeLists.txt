manyhands_layer(capture USES formats LIBRARIES mark_raster SOURCES clipper.c painter.c selection.c services.c)
