manyhands_layer(plugin_check USES formats host render session SOURCES auditor.c check.c formats.c fixture.c)
