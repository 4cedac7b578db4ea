find_package(Sodium REQUIRED)
manyhands_layer(guests USES capture formats seat sync LIBRARIES Sodium::Sodium
  SOURCES admission.c downloads.c drawing.c duplicates.c feed.c guest.c guest_file.c guest_pages.c guest_protocol.c
          guest_seat.c headless_host.c join_code.c journal.c member_store.c outbox.c page_loader.c photo.c
          presence.c receipt.c rights.c room.c room_walls.c routes.c scheduler.c withholding.c words.c lightness_loader.c)

# The guests' page, and a table of its files for routes.c.
file(GLOB page CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/assets/guest/*")
manyhands_embed(mh_guests ${page})
list(TRANSFORM page REPLACE ".*/" "" OUTPUT_VARIABLE names)
list(TRANSFORM names REPLACE "[^A-Za-z0-9]" "_" OUTPUT_VARIABLE symbols)
list(JOIN names "\", \"" names)
list(JOIN symbols "[], mh_" declarations)
list(JOIN symbols ", mh_" symbols)
file(CONFIGURE OUTPUT embedded/guest_page.c CONTENT [[
extern const char mh_@declarations@[];
const char *const mh_guest_page_names[] = {"@names@", 0};
const char *const mh_guest_page_texts[] = {mh_@symbols@};
]] @ONLY)
target_sources(mh_guests PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/embedded/guest_page.c")
