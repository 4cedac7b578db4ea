manyhands_layer(seat USES host input display_list settings
  SOURCES colors.c contacts.c registry.c seat.c stored.c surface.c typing.c undo.c)
