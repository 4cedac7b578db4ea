find_package(Sodium REQUIRED)
manyhands_layer(guests USES formats seat sync LIBRARIES Sodium::Sodium
  SOURCES door.c downloads.c drawing.c feed.c guest.c guest_protocol.c guest_seat.c
          news.c renditions.c roll.c room.c room_walls.c station.c turns.c)
set(page dom.js guest.css guest.html icon.svg link.js main.js marks.js palette.js pointers.js scene.js
         stage.js wire.js)
list(TRANSFORM page PREPEND "${PROJECT_SOURCE_DIR}/assets/guest/")
manyhands_embed(mh_guests ${page})
