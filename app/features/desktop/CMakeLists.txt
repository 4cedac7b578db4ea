manyhands_layer(feature_desktop USES wall feature_recording
  SOURCES capturing.c choosing.c desktop.c palette.c)
