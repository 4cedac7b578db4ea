manyhands_layer(feature_library USES wall feature_replay
  SOURCES actions.c panel.c thumbnail.c session_list.c)
