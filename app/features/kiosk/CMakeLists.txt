manyhands_layer(feature_kiosk USES wall feature_library feature_wipe
  SOURCES gate.c kiosk.c operator.c pin_pad.c screens.c)
