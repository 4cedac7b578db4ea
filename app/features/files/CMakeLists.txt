manyhands_layer(feature_files USES wall formats library print feature_plugins
  SOURCES export_panel.c format_search.c import_panel.c merge.c password.c playing_rows.c
          print_panel.c printing.c progress.c rows.c transfers.c)
