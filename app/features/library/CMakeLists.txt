manyhands_layer(feature_library USES wall feature_replay
  SOURCES deeds.c panel.c portrait.c shelf.c)
