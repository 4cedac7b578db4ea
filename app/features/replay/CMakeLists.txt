manyhands_layer(feature_replay USES wall
  SOURCES controls.c input.c lens.c player.c replay.c)
