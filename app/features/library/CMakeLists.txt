manyhands_layer(feature_library USES wall sync feature_replay
  SOURCES actions.c carry_on.c folder_actions.c folder_views.c merging.c panel.c relocation.c
          session_list.c starting.c thumbnail.c tile_pictures.c)
