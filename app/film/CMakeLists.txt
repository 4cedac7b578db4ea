manyhands_layer(film USES base SOURCES webm.c)
