manyhands_layer(feature_restart USES wall feature_kiosk feature_recording feature_sharing
  SOURCES restart.c)
