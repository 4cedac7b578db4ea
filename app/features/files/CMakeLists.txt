manyhands_layer(feature_files USES wall formats feature_plugins
  SOURCES merge.c panels.c transfers.c)
