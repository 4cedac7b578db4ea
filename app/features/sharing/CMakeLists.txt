manyhands_layer(feature_sharing USES wall guests feature_files feature_joining feature_recording
  SOURCES class_panel.c handout_grid.c network_panel.c panel.c people.c reach.c status.c sharing.c)
