manyhands_layer(feature_recording USES wall audio
  SOURCES list_panel.c microphone_panel.c panel.c recording.c sign.c)
