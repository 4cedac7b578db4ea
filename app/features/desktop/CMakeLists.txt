manyhands_layer(feature_desktop USES wall
  SOURCES capturing.c choosing.c desktop.c palette.c)
