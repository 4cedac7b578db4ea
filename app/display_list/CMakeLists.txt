manyhands_layer(display_list USES board text SOURCES color_glyphs.c
  SOURCES colors.c export_marks.c lightness.c marks.c paper.c rulings.c runs.c shading.c underlays.c words.c)
