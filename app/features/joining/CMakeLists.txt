manyhands_layer(feature_joining USES wall sync
  SOURCES authors.c joining.c panel.c)
