manyhands_layer(feature_replay USES wall
  SOURCES controls.c input.c camera.c player.c replay.c)
