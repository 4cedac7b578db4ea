manyhands_layer(feature_presenting USES wall
  SOURCES bar.c presenting.c)
