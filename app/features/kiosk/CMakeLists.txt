manyhands_layer(feature_kiosk USES wall feature_library feature_wipe
  SOURCES permissions.c kiosk.c operator.c pin_pad.c screens.c)
