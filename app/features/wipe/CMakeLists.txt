manyhands_layer(feature_wipe USES wall
  SOURCES wipe.c)
