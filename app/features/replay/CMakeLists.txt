manyhands_layer(feature_replay USES wall
  SOURCES continuing.c controls.c input.c player.c replay.c)
