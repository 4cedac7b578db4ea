manyhands_layer(feature_library USES wall feature_replay
  SOURCES actions.c carry_on.c merging.c panel.c thumbnail.c session_list.c tile_pictures.c)
