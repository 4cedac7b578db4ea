find_package(Sodium REQUIRED)
manyhands_layer(guests USES formats seat sync LIBRARIES Sodium::Sodium
  SOURCES routes.c downloads.c drawing.c feed.c guest.c guest_protocol.c guest_seat.c
          outbox.c guest_file.c member_store.c room.c room_walls.c headless_host.c scheduler.c)
set(page dom.js guest.css guest.html icon.svg lines.js link.js main.js marks.js palette.js pointers.js scene.js
         stage.js wire.js)
list(TRANSFORM page PREPEND "${PROJECT_SOURCE_DIR}/assets/guest/")
manyhands_embed(mh_guests ${page})
