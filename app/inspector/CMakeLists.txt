manyhands_layer(inspector USES platform settings ui SOURCES inspector.c recording.c trails.c)
