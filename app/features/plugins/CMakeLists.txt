manyhands_layer(feature_plugins USES wall
  SOURCES consent.c panel.c manager.c)
