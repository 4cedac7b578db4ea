manyhands_layer(feature_find USES wall
  SOURCES covered.c find.c highlights.c matching.c panel.c passages.c pdf_reader.c search.c)
