manyhands_layer(look USES board text SOURCES colors.c marks.c paper.c runs.c words.c)
