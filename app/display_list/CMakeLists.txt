manyhands_layer(display_list USES board text SOURCES colors.c marks.c paper.c runs.c words.c)
