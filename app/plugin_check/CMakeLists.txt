manyhands_layer(plugin_check USES formats host render session SOURCES auditor.c drill.c formats.c ground.c)
