manyhands_layer(feature_joining USES wall walls
  SOURCES authors.c joining.c panel.c)
